/** Turns what a text states into a CRS, with the ids that its definition bears out and no others. */
import {getHorizontalCrs, type AnyCrs, type SingleCrs} from '../compound.js';
import {findCrs} from '../from-catalog.js';
import {areDatumsEqual, type GeodeticCrs} from '../model.js';
import {isPlaceholder} from '../names.js';
import {compareByAuthority, compareRanks} from '../order.js';
import {getDefaultCompoundName, withDatum, type ParsedCrs} from '../parsed/crs.js';
import {withGeoid} from '../parsed/geoid.js';
import {isReadVariously} from '../variously-read.js';
import {filterByName, findCandidates} from './candidates.js';
import {findIndexedDatum, identifyDatum} from './datum.js';
import {haveSameAxisOrder, haveSameProjection, haveSameUnits} from './equivalence.js';

/** The horizontal component, in use only where the compound CRS is. */
function getRestrictedHorizontal(crs: AnyCrs): SingleCrs {
  if (crs.type !== 'compound') return crs;
  const {horizontal, areas, deprecated} = crs;
  return {...horizontal, areas, ...(deprecated !== undefined && {deprecated})};
}

async function findClaimed(id: string | undefined): Promise<SingleCrs | undefined> {
  const crs = id === undefined ? undefined : await findCrs(id);
  return crs && getRestrictedHorizontal(crs);
}

/** The listed CRS that a text defines, given that its datum is identified. */
async function findMatch(
  {crs, hasAxes, isMethodAmbiguous}: ParsedCrs<SingleCrs>,
  listed: readonly SingleCrs[],
  claimed?: SingleCrs,
): Promise<SingleCrs | undefined> {
  const isExact = (one: SingleCrs): boolean =>
    haveSameProjection(crs, one) && haveSameAxisOrder(crs, one, 'xy');
  // What the format leaves open, a code or a name may settle.
  const isPossible = (one: SingleCrs): boolean =>
    one.datum.id === crs.datum.id &&
    haveSameUnits(crs, one) &&
    haveSameProjection(crs, one, isMethodAmbiguous) &&
    (!hasAxes || haveSameAxisOrder(crs, one, 'xy'));
  if (claimed && isPossible(claimed)) return claimed;

  const possible = listed.filter(isPossible);
  // Under such a code, PROJ would read other coordinates than the text means.
  const exact = possible.filter((one) => isExact(one) && !isReadVariously(one));
  if (possible.length === 1 && exact.length === 1) return exact[0];
  const named = await filterByName(possible, crs.name);
  const getRanks = (one: SingleCrs): number[] =>
    [one.deprecated, !one.id?.startsWith('EPSG:'), !haveSameAxisOrder(crs, one, 'authority')].map(
      Number,
    );
  return (named.length > 0 ? named : exact)
    .sort(
      (one, other) =>
        compareRanks(getRanks(one), getRanks(other)) || compareByAuthority(one, other),
    )
    .at(0);
}

function getFallbackName(crs: SingleCrs): string {
  if (!isPlaceholder(crs.name)) return crs.name;
  if (crs.graticule?.rotatedPole) return `${crs.datum.name} / Rotated pole`;
  return crs.type === 'projected'
    ? `${crs.base.name} / ${crs.projection.method.name}`
    : crs.datum.name;
}

/** Identifies a CRS whose datum is settled. `claimed` is the one that its code names. */
export async function identifyOnDatum(
  parsed: ParsedCrs<SingleCrs>,
  claimed?: SingleCrs,
): Promise<SingleCrs> {
  const {crs, hasAxes} = parsed;
  // No listed CRS wraps its longitudes otherwise, but one may tell its name and place.
  if (crs.graticule && !crs.graticule.rotatedPole) {
    const {graticule, ...plain} = crs;
    const own = {...(await identifyOnDatum({...parsed, crs: plain}, claimed)), graticule};
    delete own.id;
    const terms = [
      graticule.lonWrap !== undefined && `+lon_wrap=${graticule.lonWrap}`,
      graticule.over && '+over',
    ];
    const suffix = ` (${terms.filter(Boolean).join(' ')})`;
    return {...own, name: own.name.endsWith(suffix) ? own.name : own.name + suffix};
  }
  const indexed = findIndexedDatum(crs.datum.id);
  const listed = await findCandidates(crs, indexed ? [indexed] : []);
  const match = indexed && (await findMatch(parsed, listed, claimed));
  if (match) {
    const isSwapped = hasAxes && !haveSameAxisOrder(crs, match, 'authority');
    return withDatum(isSwapped ? {...match, axes: crs.axes} : match, crs.datum);
  }
  // EPSG lists few projected CRSs with a height. The 2D one still tells its name and place.
  if (crs.type !== 'geocentric' && crs.axes.length === 3) {
    const flat = {...parsed, crs: {...crs, axes: crs.axes.slice(0, 2)}};
    const own = {...(await identifyOnDatum(flat, claimed))};
    delete own.id;
    return {...own, axes: [...own.axes, crs.axes[2]]};
  }
  // The same system in another unit is no match, but is used in the same place.
  const inOtherUnit = listed
    .filter((one) => haveSameProjection(crs, one))
    .sort(compareByAuthority)
    .at(0);
  const own = {...crs, areas: crs.areas.length > 0 ? crs.areas : (inOtherUnit?.areas ?? [])};
  delete own.id;
  if (own.type === 'projected') {
    const base = {crs: getHorizontalCrs(own.base), hasAxes: false, isMethodAmbiguous: false};
    own.base = (await identifyOnDatum(base, await findClaimed(own.base.id))) as GeodeticCrs;
  }
  return {...own, name: getFallbackName(own)};
}

export async function identifyParsedCrs(parsed: ParsedCrs): Promise<AnyCrs> {
  const crs = getRestrictedHorizontal(parsed.crs);
  const base = crs.type === 'projected' ? crs.base : crs;
  const [claimed, claimedBase] = await Promise.all(
    [crs.id ?? parsed.crs.id, base.id].map(findClaimed),
  );
  const datum = await identifyDatum(crs.datum, {
    crsName: base.name,
    claims: [claimedBase?.datum.id, claimed?.datum.id],
  });
  const horizontal = await identifyOnDatum({...parsed, crs: withDatum(crs, datum)}, claimed);

  const compound = parsed.crs;
  if (compound.type !== 'compound') return horizontal;
  const [{createListedCompound}, {identifyVertical}] = await Promise.all([
    import('../verticals.js'),
    import('./vertical.js'),
  ]);
  const {geoid} = compound.vertical;
  const vertical = withGeoid(
    await identifyVertical(compound.vertical),
    geoid && {
      ...geoid,
      datum: areDatumsEqual(geoid.datum, crs.datum) ? datum : await identifyDatum(geoid.datum),
    },
  );
  // Software names a pair after its components, whose names may change as they are identified.
  const hasOwnName =
    compound.name !== getDefaultCompoundName(crs, compound.vertical) &&
    !isPlaceholder(compound.name);
  return createListedCompound(horizontal, vertical, {
    id: compound.id,
    name: hasOwnName ? compound.name : undefined,
  });
}
