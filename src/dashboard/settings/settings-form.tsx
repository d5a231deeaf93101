import { useState, type ReactNode } from 'react';
import { CHANGE_SHOP } from '../actions/commands';
import { useCommand } from '../actions/use-command';
import { useShop } from '../shop/live-shop';
import { timeZoneOptions } from '../time/zone';
import { Field, Select, textOrNull, type Bound } from '../ui/fields';
import { SaveForm } from './save-form';
import { SETTING_LIST, textOf, valueOf, type SettingName, type Settings } from './setting-list';

type Edits = Partial<Record<SettingName | 'name' | 'timeZone', string>>;

/** It holds and sends only what was edited, so it never undoes what another planner saves meanwhile. */
export function SettingsForm({ settings }: { settings: Settings }): ReactNode {
  const shop = useShop();
  const send = useCommand();
  const [edits, setEdits] = useState<Edits>({});
  const bind = (name: keyof Edits, saved: string): Bound => ({
    value: edits[name] ?? saved,
    onChange: (value) => setEdits({ ...edits, [name]: value }),
  });

  const save = (): Promise<void> => {
    const { name, timeZone, ...changed } = edits;
    const values = Object.entries(changed).map(
      ([setting, text]) => [setting, valueOf(setting as SettingName, text)] as const,
    );
    return send(CHANGE_SHOP, {
      name: name === undefined ? undefined : textOrNull(name),
      timeZone,
      settings: Object.fromEntries(values),
    });
  };

  const fields = (advanced: boolean): ReactNode =>
    (Object.keys(SETTING_LIST) as SettingName[]).map((name) => {
      const { options, label, hint, ...setting } = SETTING_LIST[name];
      if ((setting.advanced ?? false) !== advanced) return null;
      const props = { label, hint, ...bind(name, textOf(settings, name)) };
      return options ? (
        <Select key={name} options={options} {...props} />
      ) : (
        <Field key={name} type="number" placeholder="Default" {...props} />
      );
    });

  return (
    <SaveForm
      title="Shop and planning"
      saveLabel="Save settings"
      edited={Object.keys(edits).length > 0}
      onSave={save}
      onReset={() => setEdits({})}
    >
      <div className="fields">
        <Field label="Name" {...bind('name', shop.name)} />
        <Select label="Time zone" options={timeZoneOptions(shop.timeZone)} {...bind('timeZone', shop.timeZone)} />
      </div>
      <div className="fields">{fields(false)}</div>
      <details>
        <summary>Periods, stability and the search</summary>
        <div className="fields">{fields(true)}</div>
      </details>
    </SaveForm>
  );
}
