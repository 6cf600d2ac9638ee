/** Tells which listed vertical CRS, or at least which vertical datum, a text means. */
import {toKey} from '../../catalog/entries.js';
import table from '../../catalog/generated/vertical-names.js';
import type {Named} from '../../catalog/model.js';
import type {VerticalCrs} from '../model.js';
import {isPlaceholder, toNameKey} from '../names.js';
import {areUnitsEqual} from '../parsed/units.js';
import {listVerticalCrss} from '../verticals.js';

function isCalled({id = '', name}: Named, kind: 'crss' | 'datums', wanted: string): boolean {
  const key = toNameKey(wanted);
  return [name, ...(table[kind][toKey(id)] ?? [])].some((one) => toNameKey(one) === key);
}

/** Each test narrows the choice, unless it would leave none. Nothing is chosen if all tests fail. */
function narrow(
  all: readonly VerticalCrs[],
  tests: readonly ((one: VerticalCrs) => boolean)[],
): readonly VerticalCrs[] {
  let left: readonly VerticalCrs[] | undefined;
  for (const test of tests) {
    const passed = (left ?? all).filter(test);
    if (passed.length > 0) left = passed;
  }
  return left ?? [];
}

/** As with geodetic datums, a code counts only where the name is not that of another datum. */
function findDatum({id, name, datum}: VerticalCrs, all: readonly VerticalCrs[]): Named | undefined {
  const [hasName, hasDatumName] = [name, datum.name].map((one) => !isPlaceholder(one));
  const found = narrow(all, [
    (one) => isCalled(one.datum, 'datums', datum.name),
    (one) => one.datum.id === datum.id,
    (one) => one.id === id,
    (one) => toNameKey(one.datum.name) === toNameKey(datum.name),
    (one) => hasName && isCalled(one, 'crss', name),
    (one) => hasDatumName && isCalled(one, 'crss', datum.name),
    (one) => hasName && isCalled(one.datum, 'datums', name),
  ]);
  const preferred = found.filter((one) => one.datum.id?.startsWith('EPSG:'));
  const datums = (preferred.length > 0 ? preferred : found).map((one) => one.datum);
  return new Set(datums.map((one) => one.id)).size === 1 ? datums[0] : undefined;
}

/** A listed datum keeps its id even if no listed CRS has it in this unit and direction. */
export async function identifyVertical(parsed: VerticalCrs): Promise<VerticalCrs> {
  const {id, name, axis} = parsed;
  const all = await listVerticalCrss();
  const datum = findDatum(parsed, all);
  if (!datum) return {name, datum: {name: parsed.datum.name}, axis};
  const onDatum = all.filter((one) => one.datum.id === datum.id);
  const fitting = onDatum.filter(
    (one) => one.axis.direction === axis.direction && areUnitsEqual(one.axis.unit, axis.unit),
  );
  const listed = narrow(fitting, [
    (one) => one.id === id,
    (one) => one.id?.startsWith('EPSG:') === true,
    (one) => isCalled(one, 'crss', name),
    () => true,
  ]).at(0);
  if (listed) return listed;
  // Esri has one name for a vertical CRS in any unit, but EPSG's would claim another.
  const isMisleading = isPlaceholder(name) || onDatum.some((one) => one.name === name);
  const kind = axis.direction === 'down' ? 'depth' : 'height';
  return {name: isMisleading ? `${datum.name} ${kind} (${axis.unit.name})` : name, datum, axis};
}
