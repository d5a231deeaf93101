import { Field, Int, ObjectType } from 'type-graphql';
import type * as formats from '../../formats';
import { Allow } from '../access/allow';
import { FileField, TableKind, TimeUnit } from './enums';

@Allow('viewer')
@ObjectType({ description: 'How a column was understood.' })
class ColumnReading implements formats.ColumnReading {
  @Field(() => String, { description: 'As written. A column with none is called by its letter, as (G).' })
  readonly header!: string;

  @Field(() => FileField, { nullable: true, description: 'Null for a column that was not used.' })
  readonly field!: formats.FileField | null;

  @Field(() => TimeUnit, {
    nullable: true,
    description: 'Of a column of times, where its header or its mapping gives one.',
  })
  readonly unit!: formats.TimeUnit | null;

  @Field(() => [String], { description: 'Its first few different values.' })
  readonly examples!: readonly string[];
}

@Allow('viewer')
@ObjectType({ description: 'How a file, or a sheet of a workbook, was understood.' })
export class TableReading implements formats.TableReading {
  @Field(() => String, { description: 'Its name, as it was sent.' })
  readonly file!: string;

  @Field(() => String, { nullable: true, description: 'Null outside a workbook.' })
  readonly sheet!: string | null;

  @Field(() => TableKind, { nullable: true, description: 'Null where it was not recognised.' })
  readonly kind!: formats.TableKind | null;

  @Field(() => Int, { nullable: true, description: 'Counted from 1. Null for JSON and benchmark files.' })
  readonly headerRow!: number | null;

  @Field(() => Int, { description: 'Its rows of data; for JSON and benchmark files, its jobs.' })
  readonly rowCount!: number;

  @Field(() => [ColumnReading], { description: 'From left to right, the unused ones too.' })
  readonly columns!: readonly ColumnReading[];
}

@Allow('viewer')
@ObjectType({
  description: 'A problem or a warning about files. A refusal of them lists the same fields in `extensions.problems`.',
})
export class FileProblem implements formats.FileProblem {
  @Field(() => String, { description: 'Its kind, for programs.' })
  readonly code!: string;

  @Field(() => String, { description: 'For a person: the value, what is wrong with it, and the way out.' })
  readonly message!: string;

  @Field(() => String, { nullable: true, description: 'The file, sheet, row and column, in words.' })
  readonly where!: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Null, like the fields below, where it does not apply or the shop's own checks found the problem.",
  })
  readonly file!: string | null;

  @Field(() => String, { nullable: true, description: 'Of a workbook.' })
  readonly sheet!: string | null;

  @Field(() => Int, { nullable: true, description: 'As a spreadsheet shows it, or the line of a text file.' })
  readonly row!: number | null;

  @Field(() => String, { nullable: true, description: 'Its header.' })
  readonly column!: string | null;

  @Field(() => String, { nullable: true, description: 'What stands there.' })
  readonly value!: string | null;

  @Field(() => String, { nullable: true, description: 'What was probably meant.' })
  readonly suggestion!: string | null;

  @Field(() => String, { nullable: true, description: 'The field of MappingInput that settles it, as dateOrder.' })
  readonly option!: formats.MappingOption | null;
}
