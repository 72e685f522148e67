import { TOWN_STUDY } from '../../model/examples.js';
import { isAboutJunctions } from '../../model/messages.js';
import type { Workspace } from '../../state/workspace.js';
import { Chips } from '../parts/chips.js';
import { ErrorNotice } from '../parts/error-notice.js';
import { fieldId } from '../parts/focus.js';
import { FilePicker } from '../parts/inputs.js';
import { JunctionColumns } from './columns-form.js';

export function JunctionsFile({ workspace }: { workspace: Workspace }) {
  const {
    question: { junctions },
    readError,
    previews,
  } = workspace.state;
  return (
    <>
      <FilePicker id={fieldId('junctions')} onSource={(source) => workspace.setJunctions(source)}>
        {junctions ? 'Choose another junctions file' : 'Add a junctions file'}
      </FilePicker>
      {junctions ? (
        <Chips
          label="The junctions file"
          chips={[{ text: junctions.name, remove: () => workspace.setJunctions() }]}
        />
      ) : (
        <p class="note">
          It gives places, costs and groups.
          <button class="link" onClick={() => workspace.startFrom(TOWN_STUDY)}>
            Try the town’s
          </button>
        </p>
      )}
      {readError && isAboutJunctions(readError) && (
        <ErrorNotice workspace={workspace} error={readError} title="The junctions file could not be read" />
      )}
      {previews.junctions && <JunctionColumns workspace={workspace} preview={previews.junctions} />}
    </>
  );
}
