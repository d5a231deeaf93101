import { coerceInputValue, isInputType, typeFromAST, type GraphQLSchema, type OperationDefinitionNode } from 'graphql';
import { Refusal } from '../../service';
import type * as model from '../../shop';
import { shorten } from '../errors';

export type Variables = Readonly<Record<string, unknown>>;

const MOST_PROBLEMS = 50;

/** Refuses malformed variables as the shop refuses bad input: all at once, each with its place. */
export function checkVariables(schema: GraphQLSchema, operation: OperationDefinitionNode, variables: Variables): void {
  const problems: model.InputProblem[] = [];
  for (const definition of operation.variableDefinitions ?? []) {
    const name = definition.variable.name.value;
    const type = typeFromAST(schema, definition.type);
    if (!isInputType(type) || !Object.hasOwn(variables, name)) continue;
    coerceInputValue(variables[name], type, (path, _value, error) => {
      problems.push({ code: 'BAD_USER_INPUT', message: shorten(error.message), where: placeOf(name, path) });
      if (problems.length === MOST_PROBLEMS) throw new Refusal('BAD_USER_INPUT', problems);
    });
  }
  if (problems.length > 0) throw new Refusal('BAD_USER_INPUT', problems);
}

/** The shop names a place from inside a mutation's input, as jobs[2].dueAt. */
function placeOf(variable: string, path: readonly (string | number)[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return (variable + steps.join('')).replace(/^input\./, '');
}
