// Checks for callers without a type checker. Protobuf alone would drop a misspelt field in
// silence, and send null as 0.
import {
  create,
  type DescField,
  type DescMessage,
  type MessageInitShape,
  type MessageShape,
  ScalarType,
} from "@bufbuild/protobuf";

/** A deep copy, so that the caller may go on changing what it passed. */
export function checkedCopy<Schema extends DescMessage>(
  schema: Schema,
  init: MessageInitShape<Schema>,
  path: string,
): MessageShape<Schema> {
  checkMessage(schema, init, path);
  return structuredClone(create(schema, init));
}

export function requireKnownKeys(value: unknown, known: readonly string[], path: string): void {
  requireObject(value, path);
  const unknown = Object.keys(value).find((key) => !known.includes(key) && !key.startsWith("$"));
  if (unknown !== undefined) {
    throw new TypeError(`${path}: expected ${known.join(", ") || "no field"}, got ${JSON.stringify(unknown)}`);
  }
}

export function requireObject(value: unknown, path: string): asserts value is Record<string, unknown> {
  demand(Object.prototype.toString.call(value) === "[object Object]", path, "a plain object");
}

function demand(holds: boolean, path: string, expected: string): asserts holds {
  if (!holds) {
    throw new TypeError(`${path}: expected ${expected}`);
  }
}

function checkMessage(schema: DescMessage, message: unknown, path: string): void {
  requireObject(message, path);
  requireKnownKeys(
    message,
    schema.members.map((member) => member.localName),
    path,
  );
  for (const member of schema.members) {
    const value = message[member.localName];
    if (value === undefined) {
      continue;
    }
    const place = `${path}.${member.localName}`;
    if (member.kind === "oneof") {
      checkChoice(member.fields, value, place);
    } else if (member.fieldKind === "list") {
      demand(Array.isArray(value), place, "an array");
      for (const [index, item] of value.entries()) {
        checkValue(member, item, `${place}[${index}]`);
      }
    } else if (member.fieldKind === "map") {
      requireObject(value, place);
      for (const [key, item] of Object.entries(value)) {
        checkValue(member, item, `${place}[${JSON.stringify(key)}]`);
      }
    } else {
      checkValue(member, value, place);
    }
  }
}

function checkChoice(fields: readonly DescField[], choice: unknown, path: string): void {
  requireObject(choice, path);
  requireKnownKeys(choice, ["case", "value"], path);
  if (choice.case !== undefined) {
    const field = fields.find(({ localName }) => localName === choice.case);
    demand(field !== undefined, `${path}.case`, fields.map(({ localName }) => localName).join(", "));
    checkValue(field, choice.value, `${path}.value`);
  }
}

function checkValue(field: DescField, value: unknown, path: string): void {
  if (field.message) {
    checkMessage(field.message, value, path);
    return;
  }
  switch (field.scalar) {
    case ScalarType.DOUBLE:
      demand(typeof value === "number", path, "a number");
      break;
    case ScalarType.STRING:
      demand(typeof value === "string", path, "a string");
      break;
    case ScalarType.BOOL:
      demand(typeof value === "boolean", path, "true or false");
      break;
    case ScalarType.UINT64:
      demand(typeof value === "bigint" && value === BigInt.asUintN(64, value), path, "a bigint of 64 bits");
      break;
    case ScalarType.INT32:
    case undefined: // An enum.
      demand(typeof value === "number" && value === (value | 0), path, "an integer of 32 bits");
      break;
  }
}
