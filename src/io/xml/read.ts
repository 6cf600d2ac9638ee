/**
 * Reads XML as a stream of elements. A DOCTYPE is passed over: no entity that it defines is
 * expanded, and nothing that it names is opened.
 */
import {SaxesParser, type SaxesTagPlain} from 'saxes';
import {refuseInput, type OlDatumError} from '../../errors.js';
import type {XmlElement} from './element.js';

const MAX_DEPTH = 200;
/** Of one element that is gathered into a tree. */
const MAX_MILLION_CHARACTERS = 200;
const MAX_DESCENDANTS = 2_000_000;

export interface XmlEvent {
  /** A container has a `start` and an `end`. Any other element comes `whole`. */
  readonly type: 'start' | 'end' | 'whole';
  readonly element: XmlElement;
  /** The container that it lies in. The root has none. */
  readonly parent?: XmlElement;
}

/**
 * Says whether an element's children come one by one. Such a container keeps neither them nor its
 * text. It is asked of the root and of containers' children, and may throw.
 */
export type ContainerTest = (element: XmlElement, parent?: XmlElement) => boolean;

class EventCollector {
  readonly #parser = new SaxesParser();
  readonly #isContainer: ContainerTest;
  /** The open elements, of which the first are containers. */
  readonly #open: XmlElement[] = [];
  #containerCount = 0;
  #events: XmlEvent[] = [];
  #hasStarted = false;
  #hasEnded = false;
  /** Since the last event. */
  #descendants = 0;
  #characters = 0;

  constructor(isContainer: ContainerTest) {
    this.#isContainer = isContainer;
    this.#parser.on('opentag', this.#start);
    this.#parser.on('closetag', this.#end);
    this.#parser.on('text', this.#addText);
    this.#parser.on('cdata', this.#addText);
    this.#parser.on('error', this.#fail);
  }

  write(chunk: string): XmlEvent[] {
    // Many files have blank lines before their declaration, which XML does not allow.
    const text = this.#hasStarted ? chunk : chunk.trimStart();
    this.#parser.line += chunk.slice(0, chunk.length - text.length).split('\n').length - 1;
    this.#hasStarted ||= text !== '';
    this.#characters += text.length;
    if (this.#characters > MAX_MILLION_CHARACTERS * 1e6)
      throw this.#refuseSize(`${MAX_MILLION_CHARACTERS} million characters`);
    this.#parser.write(text);
    const events = this.#events;
    this.#events = [];
    return events;
  }

  close(): void {
    if (!this.#hasStarted) throw refuseInput('It is empty. Get a whole copy.');
    const open = this.#open.at(-1);
    if (open) {
      // The parser takes all after a lone & for the name of an entity.
      throw refuseInput(
        `It ends within the <${open.tag.slice(0, 60)}> of line ${open.line}. If it is cut short, get a whole copy. If that has an &, write it as &amp;.`,
      );
    }
    this.#parser.close();
  }

  readonly #start = ({name: tag, attributes}: SaxesTagPlain): void => {
    const {line} = this.#parser;
    const open = this.#open;
    if (open.length === MAX_DEPTH)
      throw refuseInput(`On line ${line}, elements nest over the limit of ${MAX_DEPTH} levels.`);
    const parent = open.at(-1);
    const name = tag.slice(tag.indexOf(':') + 1);
    const textOffset = parent?.text.length ?? 0;
    const element: XmlElement = {name, tag, attributes, children: [], text: '', textOffset, line};
    if (open.length > this.#containerCount) {
      if (++this.#descendants > MAX_DESCENDANTS)
        throw this.#refuseSize(`${MAX_DESCENDANTS} elements`);
      parent?.children.push(element);
    } else if (this.#isContainer(element, parent)) {
      this.#containerCount++;
      this.#emit({type: 'start', element, parent});
    }
    open.push(element);
  };

  readonly #end = (): void => {
    const open = this.#open;
    const element = open.pop();
    if (!element || open.length > this.#containerCount) return;
    const type = open.length < this.#containerCount ? 'end' : 'whole';
    this.#containerCount = open.length;
    this.#hasEnded = open.length === 0;
    this.#emit({type, element, parent: open.at(-1)});
  };

  readonly #addText = (text: string): void => {
    const open = this.#open;
    if (open.length > this.#containerCount) open[open.length - 1].text += text;
  };

  readonly #fail = (cause: Error): void => {
    const reason = cause.message.replace(/^\d+:\d+: |\.$/g, '');
    // Receivers and DOS programs pad their files with zeros or end-of-file marks.
    if (this.#hasEnded && /^(disallowed character|text data outside of root node)$/.test(reason))
      return;
    const {line, column} = this.#parser;
    const message = reason.includes('entity')
      ? `in the element that starts on line ${this.#open.at(-1)?.line ?? line}: ${reason}. Write & as &amp;, and ` +
        `characters as themselves: entities that a DOCTYPE defines are never read`
      : `at line ${line}, column ${column}: ${reason.slice(0, 100)}. Mend it, or export it again`;
    throw refuseInput(`It is not well-formed XML ${message}.`, {cause});
  };

  #emit(event: XmlEvent): void {
    this.#events.push(event);
    this.#descendants = this.#characters = 0;
  }

  #refuseSize(limit: string): OlDatumError {
    const line = this.#open.at(this.#containerCount)?.line ?? this.#parser.line;
    return refuseInput(
      `What starts on line ${line} is over the limit of ${limit} for one element. Check its tags, or split it.`,
    );
  }
}

/** Gives the events that each chunk of text completes. With no containers, the root comes whole. */
export async function* readXml(
  chunks: AsyncIterable<string>,
  isContainer: ContainerTest = () => false,
): AsyncGenerator<XmlEvent[]> {
  const collector = new EventCollector(isContainer);
  for await (const chunk of chunks) yield collector.write(chunk);
  collector.close();
}
