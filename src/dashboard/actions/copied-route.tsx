import { useState } from 'react';
import { graphql } from '../api/graphql';
import { useAnswer } from '../api/use-answer';
import { useShop } from '../shop/live-shop';
import { Field } from '../ui/fields';
import { Pending } from '../ui/states';
import type { Route } from './typed-route';

const ROUTE = graphql(`
  query Route($shopId: ID!, $jobId: ID!) {
    shop(id: $shopId) {
      job(id: $jobId) {
        name
        family
        quantity
        operations {
          id
          name
          machineId: requiredMachineId
          workCenter
          setupMinutes
          minutes
          minutesPerUnit
          waitMinutes
          pausable
          alternatives {
            machineId
            setupMinutes
            minutes
            minutesPerUnit
          }
        }
      }
    }
  }
`);

/** The route of another job, for a quantity of its own. */
export function useCopiedRoute(jobId: string | null): Route {
  const { id: shopId, machineName } = useShop();
  const answer = useAnswer(ROUTE, jobId === null ? null : { shopId, jobId });
  const [typedQuantity, setQuantity] = useState<string | null>(null);
  const job = answer.outdated ? undefined : answer.data?.shop?.job;
  if (!job) {
    const read = (): never => {
      throw new Error(`The route of ${jobId} has not come yet. Try again.`);
    };
    return [<Pending answer={answer} what="its route" />, read];
  }

  const quantity = typedQuantity ?? String(job.quantity);
  const places = job.operations.map(
    ({ machineId, workCenter, alternatives }) =>
      workCenter ??
      (machineId === null ? alternatives.map((each) => each.machineId) : [machineId]).map(machineName).join(' or '),
  );
  const operations = job.operations.map(({ alternatives, ...step }) =>
    alternatives.length === 0 ? step : { ...step, alternatives },
  );
  const fields = (
    <div className="row bottom">
      <Field label="Quantity" type="number" required value={quantity} onChange={setQuantity} />
      <p className="note plain grow">{places.join(' › ')}</p>
    </div>
  );
  return [fields, () => ({ ...job, quantity: Number(quantity), operations })];
}
