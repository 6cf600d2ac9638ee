/**
 * Writes an NTv2 file. A subgrid has `bounds` and `step` in degrees, and `shift(longitude, latitude)`
 * giving arc-seconds east and north.
 */
export function writeNtv2(subgrids, {littleEndian = true, unit = 'SECONDS'} = {}) {
  const perDegree = {SECONDS: 3600, MINUTES: 60, DEGREES: 1}[unit];
  const records = [];
  const record = (fill) => {
    const view = new DataView(new ArrayBuffer(16));
    fill(view);
    records.push(Buffer.from(view.buffer));
    return records.at(-1);
  };
  const text = (label, value) => record(() => {}).write(label.padEnd(8) + value.padEnd(8));
  const integer = (label, value) =>
    record((view) => view.setInt32(8, value, littleEndian)).write(label.padEnd(8));
  const number = (label, value) =>
    record((view) => view.setFloat64(8, value, littleEndian)).write(label.padEnd(8));

  integer('NUM_OREC', 11);
  integer('NUM_SREC', 11);
  integer('NUM_FILE', subgrids.length);
  text('GS_TYPE', unit);
  for (const label of ['VERSION', 'SYSTEM_F', 'SYSTEM_T']) text(label, '');
  for (const label of ['MAJOR_F', 'MINOR_F', 'MAJOR_T', 'MINOR_T']) number(label, 6378137);
  for (const {name = 'GRID', parent = 'NONE', bounds, step, shift} of subgrids) {
    const [west, south, east, north] = bounds;
    const [columns, rows] = [east - west, north - south].map((size) => Math.round(size / step) + 1);
    Object.entries({SUB_NAME: name, PARENT: parent, CREATED: '', UPDATED: ''}).forEach((entry) =>
      text(...entry),
    );
    const limits = {
      S_LAT: south,
      N_LAT: north,
      E_LONG: -east,
      W_LONG: -west,
      LAT_INC: step,
      LONG_INC: step,
    };
    for (const [label, value] of Object.entries(limits)) number(label, value * perDegree);
    integer('GS_COUNT', columns * rows);
    for (let node = 0; node < columns * rows; node++) {
      const [toEast, toNorth] = shift(
        east - (node % columns) * step,
        south + Math.floor(node / columns) * step,
      );
      record((view) => {
        view.setFloat32(0, (toNorth * perDegree) / 3600, littleEndian);
        view.setFloat32(4, (-toEast * perDegree) / 3600, littleEndian);
      });
    }
  }
  text('END', '');
  return Buffer.concat(records);
}

/** A stand-in for the grid of mainland Spain, which shifts 4" west and 5" south. */
export function createSpanishGrid(bounds = [-10, 35, 4, 44]) {
  return {name: 'PENR2009.gsb', data: writeNtv2([{bounds, step: 0.5, shift: () => [-4, -5]}])};
}

/** The text form of a little-endian NTv2 file, in the fixed columns of its specification. */
export function toNtv2Text(bytes) {
  const lines = [];
  for (let offset = 0, nodes = 0; offset < bytes.length; offset += 16) {
    const label = bytes.toString('latin1', offset, offset + 8);
    if (nodes-- > 0) {
      const values = [0, 4, 8, 12].map((start) => bytes.readFloatLE(offset + start));
      lines.push(values.map((value) => value.toFixed(6).padStart(10)).join(''));
    } else if (/^(NUM_|GS_COUNT)/.test(label)) {
      const count = bytes.readInt32LE(offset + 8);
      lines.push(label + String(count).padStart(label === 'GS_COUNT' ? 6 : 3));
      if (label === 'GS_COUNT') nodes = count;
    } else if (/^(M..OR_|._LAT|._LONG|L.*_INC)/.test(label)) {
      const value = bytes.readDoubleLE(offset + 8);
      lines.push(label + value.toFixed(6).padStart(15));
    } else if (label.startsWith('END')) lines.push('END     3.33e+032');
    else lines.push(bytes.toString('latin1', offset, offset + 16));
  }
  return `${lines.join('\n')}\n`;
}

/** The same with varying shifts, a subgrid round Madrid, and the 1.3 MB that make it be read by the tile. */
export function createLargeSpanishGrid() {
  const shift = (longitude, latitude) => [Math.sin(longitude) - 4, Math.cos(latitude) - 5];
  const data = writeNtv2([
    {name: 'SPAIN', bounds: [-10, 35, 4, 44], step: 0.04, shift},
    {name: 'MADRID', parent: 'SPAIN', bounds: [-4, 40, -3, 41], step: 0.02, shift: () => [-4, -4]},
  ]);
  return {name: 'PENR2009.gsb', data};
}
