export const JSON_TYPE = 'application/json';
export const CSV_TYPE = 'text/csv';
export const GEOJSON_TYPE = 'application/geo+json';
export const LP_TYPE = 'text/x-lp';
