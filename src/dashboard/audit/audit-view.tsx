import './audit.css';
import type { ReactNode } from 'react';
import { setParameters, useParameters } from '../app/address';
import { Segments } from '../ui/fields';
import { Decisions } from './decisions';
import { EventLog } from './event-log';
import { Filters } from './filters';

const LISTS = [
  ['decisions', 'Decisions'],
  ['events', 'All events'],
] as const;

export function AuditView(): ReactNode {
  const list = useParameters().get('list') === 'events' ? 'events' : 'decisions';
  return (
    <div className="view filling audit">
      <div className="row wrap bottom spread">
        <div className="row">
          <h1 className="heading">Audit</h1>
          <Segments
            label="List"
            options={LISTS}
            value={list}
            onChange={(next) => setParameters({ list: next === 'events' ? next : null })}
          />
        </div>
        <Filters ofDecisions={list === 'decisions'} />
      </div>
      {list === 'decisions' ? <Decisions /> : <EventLog />}
    </div>
  );
}
