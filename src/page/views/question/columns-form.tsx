// A file's first rows as they were read, and the choice of the field for each role.
import { useEffect, useState } from 'preact/hooks';
import {
  columnsOption,
  GEOMETRY,
  JUNCTION_ROLES,
  ONE_EACH,
  ROAD_ROLES,
  rolesOf,
  spell,
} from '../../model/columns.js';
import { withJunctionRole, withRoadRole, type Preview, type Roles } from '../../model/columns.js';
import { roleInWords } from '../../model/messages.js';
import type { Workspace } from '../../state/workspace.js';
import { fieldId } from '../parts/focus.js';
import { Select } from '../parts/inputs.js';

const MOST_OFFERS = 4;

interface Props {
  readonly workspace: Workspace;
  readonly preview: Preview;
}

const choicesOf = ({ fields }: Preview) => fields.map((field) => [spell(field, fields), field.name] as const);

export function RoadColumns({ workspace, preview }: Props) {
  const { reading } = workspace.state.question;
  /** The service is asked only once each role has its field. */
  const [draft, setDraft] = useState<Roles>();
  useEffect(() => setDraft(undefined), [preview, reading.columns]);
  const roles = draft ?? rolesOf('roads', preview, reading);
  function choose(role: string, field?: string): void {
    const chosen = withRoadRole(roles, role, field);
    const columns = columnsOption(chosen);
    setDraft(chosen);
    if (columns) workspace.setReading({ columns });
  }
  const others = (role: string): [string, string][] => {
    if (role === 'tax') return [[ONE_EACH, '1 for each road']];
    return preview.hasLines ? [[GEOMETRY, 'the line’s end']] : [];
  };
  return (
    <>
      <div class="fields roles">
        {Object.entries(ROAD_ROLES).map(([role, label]) => (
          <Select
            key={role}
            id={role === 'tax' ? fieldId('columns') : undefined}
            label={label}
            none="choose…"
            value={roles[role]}
            choices={[...choicesOf(preview), ...others(role)]}
            onChoice={(field) => field && choose(role, field)}
          />
        ))}
      </div>
      <FirstRows label="The first roads" names={ROAD_ROLES} {...{ preview, roles }} />
    </>
  );
}

export function JunctionColumns({ workspace, preview }: Props) {
  const {
    question: { reading },
    readError,
  } = workspace.state;
  const roles = rolesOf('junctions', preview, reading);
  const choose = (role: string, field?: string) =>
    workspace.setReading(withJunctionRole(reading, role, field));
  const unread = preview.fields
    .map((field) => ({ ...field, spelt: spell(field, preview.fields) }))
    .filter(({ spelt }) => !Object.values(roles).includes(spelt));
  const offers = unread.flatMap(({ name, spelt, isNumeric }) =>
    (isNumeric ? ['cost', 'group'] : ['group'])
      .filter((role) => !roles[role])
      .map((role) => ({ name, spelt, role })),
  );
  return (
    <>
      <FirstRows label="The first junctions" names={JUNCTION_ROLES} {...{ preview, roles }} />
      {!readError && (
        <div class="chips">
          {offers
            .toSorted((first, second) => second.role.localeCompare(first.role))
            .slice(0, MOST_OFFERS)
            .map(({ name, spelt, role }) => (
              <button key={role + spelt} onClick={() => choose(role, spelt)}>
                Use {roleInWords(role, name)}
              </button>
            ))}
        </div>
      )}
      <details>
        <summary>Choose the junctions’ columns</summary>
        <div class="fields">
          {Object.entries(JUNCTION_ROLES).map(([role, label]) => (
            <Select
              key={role}
              id={role === 'id' ? fieldId('junctionColumns') : undefined}
              label={label}
              none="by its header"
              value={roles[role]}
              choices={choicesOf(preview)}
              onChoice={(field) => choose(role, field)}
            />
          ))}
        </div>
      </details>
    </>
  );
}

/** The fields that have a role come first, so that a wide file shows them without scrolling. */
function FirstRows(props: { label: string; names: Record<string, string>; preview: Preview; roles: Roles }) {
  const {
    label,
    names,
    preview: { fields },
    roles,
  } = props;
  const order = Object.keys(names);
  const columns = fields
    .map((field) => ({ ...field, role: order.find((role) => roles[role] === spell(field, fields)) }))
    .sort((first, second) => Number(!first.role) - Number(!second.role));
  const classOf = (role?: string) => (role ? undefined : 'unread');
  return (
    <div class="first-rows" role="group" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(({ name, role }, index) => (
              <th key={index} class={classOf(role)}>
                <small>{role ? names[role] : 'Not used'}</small>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {fields.at(0)?.firstCells.map((_, row) => (
            <tr key={row}>
              {columns.map(({ firstCells, role }, index) => (
                <td key={index} class={classOf(role)}>
                  {firstCells[row]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
