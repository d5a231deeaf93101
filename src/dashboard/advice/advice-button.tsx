import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShop } from '../shop/live-shop';
import { Meter } from '../ui/badge';
import { percent } from '../ui/words';
import type { Adviser } from './use-advice';

/** Starts a simulation, or shows how far the running one has come. */
export function AdviceButton({
  adviser: { progress, request, cancel },
  label,
}: {
  adviser: Adviser;
  label: string;
}): ReactNode {
  const mayAsk = useShop().may('PLANNER');
  return (
    <div className="row">
      {progress !== null && (
        <>
          <small>Simulating, {percent(progress)}</small> <Meter share={progress} />
        </>
      )}
      {mayAsk && (
        <button onClick={progress === null ? () => request() : cancel}>
          <Dices /> {progress === null ? label : 'Stop'}
        </button>
      )}
    </div>
  );
}
