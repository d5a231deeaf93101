import { useState, type ReactNode } from 'react';
import { CHANGE_SHOP, SAVE_MACHINES } from '../actions/commands';
import { useCommand } from '../actions/use-command';
import { useShop } from '../shop/live-shop';
import { Checkbox } from '../ui/fields';
import { SaveForm } from './save-form';
import { DAY_SHIFT, ShiftEditor, type Calendar } from './shift-editor';

interface ShiftsProps {
  readonly calendar: Calendar | null;
  readonly machines: readonly { readonly id: string; readonly calendar: Calendar | null }[];
}

export function Shifts({ calendar: shopCalendar, machines }: ShiftsProps): ReactNode {
  const { machinesInUse } = useShop();
  const send = useCommand();
  // The empty id is the shop's.
  const [machineId, setMachineId] = useState('');
  const [edits, setEdits] = useState<ReadonlyMap<string, Calendar | null>>(new Map());
  const savedOf = (id: string): Calendar | null =>
    id === '' ? shopCalendar : (machines.find((machine) => machine.id === id)?.calendar ?? null);
  const calendar = edits.has(machineId) ? (edits.get(machineId) ?? null) : savedOf(machineId);
  const edit = (next: Calendar | null): void => setEdits(new Map(edits).set(machineId, next));

  const chooser = (
    <select aria-label="Shifts of" value={machineId} onChange={(event) => setMachineId(event.target.value)}>
      <option value="">The whole shop</option>
      {machinesInUse.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
          {savedOf(id) && ' (own shifts)'}
        </option>
      ))}
    </select>
  );
  return (
    <SaveForm
      title="Shifts"
      saveLabel="Save shifts"
      chooser={chooser}
      edited={edits.has(machineId)}
      onSave={() =>
        machineId === ''
          ? send(CHANGE_SHOP, { calendar })
          : send(SAVE_MACHINES, { machines: [{ id: machineId, calendar }] })
      }
      onReset={() => setEdits(new Map([...edits].filter(([id]) => id !== machineId)))}
    >
      <Checkbox
        label={machineId === '' ? 'Open at all hours' : 'It follows the shop’s shifts'}
        value={calendar === null}
        onChange={(none) =>
          edit(none ? null : (savedOf(machineId) ?? shopCalendar ?? { shifts: [DAY_SHIFT], holidays: [] }))
        }
      />
      {calendar && <ShiftEditor value={calendar} onChange={edit} />}
    </SaveForm>
  );
}
