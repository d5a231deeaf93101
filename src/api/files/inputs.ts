import { Field, InputType, registerEnumType } from 'type-graphql';
import type { ColumnMapping, DateOrder, DecimalMark, FileField, Mapping, TimeUnit } from '../../formats';
import { DATE_ORDERS, DECIMAL_MARKS, FILE_FIELDS, TIME_UNITS } from '../../service/files';

function enumOf(name: string, description: string, values: readonly string[]): Record<string, string> {
  const members = Object.fromEntries(values.map((value) => [value, value]));
  registerEnumType(members, { name, description });
  return members;
}

export const FileFieldEnum = enumOf('FileField', 'What a column holds.', FILE_FIELDS);
export const TimeUnitEnum = enumOf('TimeUnit', 'A day is 24 hours.', TIME_UNITS);
const DateOrderEnum = enumOf('DateOrder', 'Whether 03/04 is in April or in March.', DATE_ORDERS);
const DecimalMarkEnum = enumOf('DecimalMark', 'Whether one and a half is 1.5 or 1,5.', DECIMAL_MARKS);

@InputType({
  description:
    'CSV, TSV, xlsx, JSON or a benchmark file, known by its content. Give text or base64. In a benchmark file a time unit is a minute, machine n is Mn and the jobs are J1, J2, ...',
})
export class FileInput {
  @Field(() => String, { description: 'How problems and warnings name it.' })
  name!: string;

  @Field(() => String, { nullable: true })
  text?: string | null;

  @Field(() => String, { nullable: true, description: 'The bytes as they were saved, in any encoding.' })
  base64?: string | null;
}

@InputType({ description: 'Says what a column holds.' })
class ColumnMappingInput implements ColumnMapping {
  @Field(() => String, { description: 'Whatever its case, spacing and punctuation.' })
  header!: string;

  @Field(() => String, { nullable: true, description: 'The name of the file or the sheet. Default: every table.' })
  table?: string | null;

  @Field(() => FileFieldEnum, { nullable: true, description: 'Default: what the header says.' })
  field?: FileField | null;

  @Field(() => TimeUnitEnum, { nullable: true })
  unit?: TimeUnit | null;
}

@InputType({ description: 'Settles what the files leave open.' })
export class MappingInput implements Mapping {
  @Field(() => [ColumnMappingInput], { nullable: true })
  columns?: ColumnMappingInput[] | null;

  @Field(() => [String], { nullable: true, description: 'The names of files or sheets to leave out.' })
  ignoreTables?: string[] | null;

  @Field(() => TimeUnitEnum, { nullable: true, description: 'Of times whose cell and header name none.' })
  unit?: TimeUnit | null;

  @Field(() => DateOrderEnum, { nullable: true })
  dateOrder?: DateOrder | null;

  @Field(() => DecimalMarkEnum, { nullable: true })
  decimalMark?: DecimalMark | null;

  @Field(() => String, {
    nullable: true,
    description: 'Of text files that are neither UTF-8 nor UTF-16, as windows-1250.',
  })
  encoding?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'In a benchmark file that holds several: its name, or its number counted from 1.',
  })
  instance?: string | null;
}
