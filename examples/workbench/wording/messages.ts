/** The library's messages name its options. Here they must name the page's controls. */

const CONTROLS = new Map([
  ['from', 'From'],
  ['to', 'To'],
  ['x', 'Column of x'],
  ['y', 'Column of y'],
  ['z', 'Column of z'],
  ['encoding', 'Text encoding'],
  ['layer', 'Layer to read'],
  ['epoch', 'Epoch'],
  ['densify', 'Add vertices'],
  ['clip', 'Clip to the target’s area'],
  ['areaField', 'Area field'],
  ['perimeterField', 'Perimeter field'],
  ['lengthField', 'Length field'],
]);

const PHRASES: readonly (readonly [RegExp, string])[] = [
  [
    /Get it (?:with|from) .*? name its folder with the grids option/g,
    'Get the file and drop it on this page',
  ],
  [
    /Get them (?:with|from) .*? name their folder with the grids option/g,
    'Get the files and drop them on this page',
  ],
  [/pin it with the operation option/g, 'choose it under “Other operations”'],
  [/Leave out the to option/g, 'Choose WGS 84 under “To”'],
  [/ To choose the cut, give the extent option\./g, ''],
  [
    /Set the swapXy option .*? if they are right/g,
    'Say which is first with “Order in the file”, under “Reading the file”',
  ],
  [/leave (\w+) out with (the robust option or )?the exclude option/g, 'switch $1 off'],
  [/try model: 'auto'/g, 'let the model be chosen automatically'],
  [/add (--on-error skip \(.*?\)|onError: 'skip')/g, 'tick “Leave out what cannot be converted”'],
  [/add clip: true/g, 'tick the clip option'],
  [/as\s+in encoding: '(\S+?)'/g, 'such as $1, with the encoding option'],
  [/,? or look for it with "ol-datum crs search"/g, ', or search by name'],
];

export function reword(message: string): string {
  return PHRASES.reduce((text, [pattern, phrase]) => text.replace(pattern, phrase), message)
    .replace(/the (\w+) option/g, (words, name: string) =>
      CONTROLS.has(name) ? `“${CONTROLS.get(name) ?? ''}”` : words,
    )
    .replace(/\. tick /g, '. Tick ');
}
