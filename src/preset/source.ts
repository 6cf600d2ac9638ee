/** Writes values as JavaScript, and puts before them the part of the runtime that they call. */
import library from './library.js';
import * as runtime from './runtime/index.js';

type RuntimeName = keyof typeof runtime | 'registerPreset';

/** JavaScript that we wrote. All else that `write` is given is data, and text stays text. */
export class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

const NAMES = new Map<unknown, RuntimeName>(
  Object.entries(runtime).map(([name, value]) => [value, name as RuntimeName]),
);

/** Whether `write` can give a function, or a table, by its name in the runtime. */
export const isInRuntime = (value: unknown): boolean => NAMES.has(value);

/** A literal in ASCII, which is safe in a line comment and between a page's script tags too. */
export function writeString(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]|<(?=[/!])/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function writeKey(key: string): string {
  // Unless it is computed, `__proto__` sets the prototype.
  if (key === '__proto__') return `[${writeString(key)}]`;
  return /^[a-z]\w*$/i.test(key) ? key : writeString(key);
}

export class ModuleSource {
  readonly #statements = new Set<string>();
  /** By the text of their values. */
  readonly #constants = new Map<string, Code>();
  /** Indexes of the library's declarations. */
  readonly #used = new Set<number>();

  /** Members that are `undefined` are left out. */
  write(value: unknown): string {
    if (value instanceof Code) return value.text;
    if (typeof value === 'string') return writeString(value);
    if (typeof value === 'function' || (typeof value === 'object' && isInRuntime(value))) {
      const name = NAMES.get(value);
      if (!name) throw new TypeError('A function is not in the runtime of presets');
      return this.refer(name).text;
    }
    if (typeof value !== 'object' || !value) return Object.is(value, -0) ? '-0' : String(value);
    if (Array.isArray(value)) return `[${this.#writeList(value)}]`;
    if (value instanceof Float64Array || value instanceof Uint32Array)
      return `new ${value.constructor.name}([${this.#writeList([...value])}])`;
    if (value instanceof Map) return `new Map([${this.#writeList([...value])}])`;
    const members = Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .map(([key, member]) => `${writeKey(key)}:${this.write(member)}`);
    return `{${members.join()}}`;
  }

  refer(name: RuntimeName): Code {
    const [minified, index] = library.exports[name];
    this.#used.add(index);
    return new Code(minified);
  }

  call(callee: RuntimeName | Code, ...values: unknown[]): Code {
    const {text} = callee instanceof Code ? callee : this.refer(callee);
    return new Code(`${text}(${this.#writeList(values)})`);
  }

  construct(name: RuntimeName, ...values: unknown[]): Code {
    return new Code(`new ${this.call(name, ...values).text}`);
  }

  member(object: unknown, key: string): Code {
    return new Code(`${this.write(object)}.${key}`);
  }

  /** Gives a value a name, so that it is written and made once. */
  define(kind: string, value: unknown): Code {
    const text = this.write(value);
    let constant = this.#constants.get(text);
    if (!constant) {
      // The runtime's own names are shorter.
      constant = new Code(`${kind}${this.#constants.size}`);
      this.#constants.set(text, constant);
      this.#statements.add(`const ${constant.text}=${text};`);
    }
    return constant;
  }

  /** One that is there already is not added again. */
  add(statement: string): void {
    this.#statements.add(statement);
  }

  toString(): string {
    const {declarations} = library;
    const used = new Set(this.#used);
    for (const index of used)
      for (const next of declarations[index].slice(1)) used.add(next as number);
    const code = declarations.filter((_, index) => used.has(index)).map(([text]) => text);
    return [code.join(''), ...this.#statements, ''].join('\n');
  }

  #writeList(values: readonly unknown[]): string {
    return values.map((value) => this.write(value)).join();
  }
}
