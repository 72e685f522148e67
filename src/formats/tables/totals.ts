// What people call a row or a column of totals.

/** At the start of a cell. */
export const TOTAL_WORD =
  /^((grand |sub-?)?totals?|all(?= roads|:?$)|overall|sum(me|m?a)?|(ins)?gesamt(summe)?|totale|totaal|razem|toplam|итого|всего|合[計计])(?![\p{L}\d])/iu;

/** As the whole of a cell: "Total:" and "Total of all", but not "Total Garage". */
export const TOTAL_ALONE = new RegExp(
  `${TOTAL_WORD.source}(:?$| (of|for|all|tax|taxes|roads|\\d+)\\b| ?[(:])`,
  'iu',
);
