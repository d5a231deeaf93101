import { Moon, Pause, Play, TriangleAlert, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Named } from '../api/graphql';
import type { Tone } from '../ui/badge';

const STATUSES: Record<Named<'MachineStatus'>, { text: string; tone: Tone; icon: ReactNode }> = {
  BUSY: { text: 'Busy', tone: 'good', icon: <Play /> },
  IDLE: { text: 'Idle', tone: 'plain', icon: <Pause /> },
  DOWN: { text: 'Down', tone: 'bad', icon: <TriangleAlert /> },
  MAINTENANCE: { text: 'Maintenance', tone: 'warn', icon: <Wrench /> },
  OFF_SHIFT: { text: 'Off shift', tone: 'plain', icon: <Moon /> },
};

export function MachineStatus({ status }: { status: Named<'MachineStatus'> }): ReactNode {
  const { text, tone, icon } = STATUSES[status];
  return (
    <span className={`badge ${tone}`}>
      {icon} {text}
    </span>
  );
}
