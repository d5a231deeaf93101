import {
  getOperationAST,
  GraphQLError,
  validate,
  type DocumentNode,
  type ExecutionArgs,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { refusal } from '../errors';
import type { Limits } from '../limits';
import { checkCost, hasFixedCost } from './cost';
import { checkDepthAndAliases, explainFailure } from './document-limits';
import { checkVariables } from './variables';

type Operation = Pick<ExecutionArgs, 'document' | 'operationName' | 'variableValues'>;

/** All that an operation must pass before it runs. HTTP and the socket share it, so neither is the lenient one. */
export class OperationGate {
  private readonly valid = new WeakSet<DocumentNode>();
  private readonly alwaysAffordable = new WeakSet<OperationDefinitionNode>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly limits: Limits,
  ) {}

  /** Why it may not run. Empty where it may. */
  objectionsTo(operation: Operation): readonly unknown[] {
    try {
      const invalid = this.validate(operation.document);
      if (invalid.length === 0) this.checkAsSent(operation);
      return invalid;
    } catch (error) {
      return [explainFailure(error, this.limits)];
    }
  }

  private validate(document: DocumentNode): readonly GraphQLError[] {
    if (this.valid.has(document)) return [];
    checkDepthAndAliases(this.schema, document, this.limits);
    const errors = validate(this.schema, document, undefined, { maxErrors: 20 });
    if (errors.length === 0) this.valid.add(document);
    // graphql-js bounds its comparing of fields that share a name, and says no more than this.
    if (errors.at(-1)?.message === 'Validation aborted.') {
      throw refusal(
        'LIMIT_EXCEEDED',
        'The document repeats fields or fragments too often to be checked. Select each once.',
      );
    }
    return errors.map(
      ({ message, nodes }) => new GraphQLError(message, { nodes, extensions: { code: 'GRAPHQL_VALIDATION_FAILED' } }),
    );
  }

  private checkAsSent({ document, operationName, variableValues }: Operation): void {
    const operation = getOperationAST(document, operationName);
    if (!operation) {
      const message =
        operationName == null
          ? 'Give an operationName: the document does not hold exactly one operation.'
          : `The document has no operation named ${JSON.stringify(operationName.slice(0, 100))}.`;
      throw refusal('BAD_USER_INPUT', message, 'operationName');
    }
    checkVariables(this.schema, operation, variableValues ?? {});
    if (this.alwaysAffordable.has(operation)) return;
    checkCost({ schema: this.schema, document, operationName, variableValues }, this.limits);
    if (hasFixedCost(operation)) this.alwaysAffordable.add(operation);
  }
}
