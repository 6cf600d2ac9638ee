/** XML elements as trees. Names are compared without their prefixes, which files often fail to declare. */

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  /** As it was written, such as `gx:Track`. */
  readonly tag: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: XmlElement[];
  /** The text and CDATA that lie directly within it, joined. */
  text: string;
  /** How much of its parent's text comes before it. */
  readonly textOffset: number;
  /** The line on which its start tag ends. */
  readonly line: number;
}

export function findChild(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

export function getChildren(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

/** That of the first child with the name, without the white space around it. */
export function getChildText(element: XmlElement | undefined, name: string): string | undefined {
  return findChild(element, name)?.text.trim();
}
