import { Field, Float, ID, Int, InterfaceType, ObjectType } from 'type-graphql';
import type * as model from '../../shop';
import { toMinutes } from '../common/minutes';
import { READ_COST } from '../operations/cost';
import { EventType, NOTE, ShopEvent } from './shop-event';
import { shopEventsAt } from './to-shop-event';

@InterfaceType({ implements: ShopEvent, description: 'A fact from the floor. It counts by when it occurred.' })
abstract class Report<Type extends model.ReportType = model.ReportType> extends ShopEvent<Type> {
  @Field(() => ID, { description: 'The machine.' })
  get machineId(): string {
    return this.data.machineId;
  }

  @Field(() => ReportRetracted, { nullable: true, complexity: READ_COST, description: 'Null while the report stands.' })
  async retraction(): Promise<ShopEvent | null> {
    const position = await this.reading.retractionOf(this.position);
    return position === null ? null : (await shopEventsAt([position], this.reading))[0];
  }
}

function ReportType(description: string): ClassDecorator {
  return ObjectType({ implements: [ShopEvent, Report], description });
}

@ReportType('A machine stopped. For a machine that is down, it belongs to the same outage.')
export class MachineBrokeDown extends Report<'MachineBrokeDown'> {
  @Field(() => Float, { nullable: true, description: 'Counted from `occurredAt`.' })
  get expectedRepairMinutes(): number | null {
    return toMinutes(this.data.expectedRepairSeconds);
  }

  @Field(() => String, NOTE)
  get note(): string | null {
    return this.data.note;
  }
}

@ReportType('A machine works again.')
export class MachineRepaired extends Report<'MachineRepaired'> {
  @Field(() => String, NOTE)
  get note(): string | null {
    return this.data.note;
  }
}

@ObjectType()
abstract class OperationReport<Type extends Extract<model.ReportType, `Operation${string}`>> extends Report<Type> {
  @Field(() => ID, { description: 'The job.' })
  get jobId(): string {
    return this.data.jobId;
  }

  @Field(() => ID, { description: 'The operation of that job.' })
  get operationId(): string {
    return this.data.operationId;
  }
}

@ReportType('An operation started.')
export class OperationStarted extends OperationReport<'OperationStarted'> {}

@ReportType('An operation had this much work left.')
export class OperationProgressed extends OperationReport<'OperationProgressed'> {
  @Field(() => Float, { description: 'Working time, counted from `occurredAt`.' })
  get remainingMinutes(): number {
    return toMinutes(this.data.remainingSeconds);
  }
}

@ReportType('An operation finished.')
export class OperationFinished extends OperationReport<'OperationFinished'> {}

@EventType('A report was a mistake, and no longer counts.')
export class ReportRetracted extends ShopEvent<'ReportRetracted'> {
  @Field(() => Int, { description: 'Of the report.' })
  get reportPosition(): number {
    return this.data.report.position;
  }

  @Field(() => Report, { complexity: READ_COST, description: 'The report, as it was recorded.' })
  async report(): Promise<ShopEvent> {
    return (await shopEventsAt([this.reportPosition], this.reading))[0];
  }

  @Field(() => String, NOTE)
  get note(): string | null {
    return this.data.note;
  }
}
