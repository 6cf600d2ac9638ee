import {boundsContain, boundsIntersect, containsPosition, type Bounds} from '../../areas/bounds.js';
import {toOutlinePosition} from '../../areas/outline-position.js';
import {ZONES, type OutlineTile} from '../../areas/outline-tile.js';
import {NOT_LOADED, UNKNOWN} from '../../areas/territory.js';
import type {ZoneMap} from '../../protocol/plan/zone-ranking.js';

/** Outlines that hold within an area. Beyond it every point is `NOT_LOADED`, which is how a plan learns of it. */
export function createZoneMap(
  area: Bounds,
  tiles: readonly (readonly [Bounds, OutlineTile])[],
): ZoneMap {
  const position = new Float64Array(2);
  const boxes = tiles.map(([bounds]) => bounds);
  return {
    getCode: (zone) => ZONES[zone],
    findZone(points, i) {
      toOutlinePosition(points, i, position);
      const x = position[0];
      const y = position[1];
      if (!containsPosition(area, x, y, 0)) return NOT_LOADED;
      for (let k = 0; k < boxes.length; k++) {
        const box = boxes[k];
        if (x >= box[0] && y >= box[1] && x < box[2] && y < box[3])
          return tiles[k][1].findZone(position);
      }
      return UNKNOWN;
    },
    // Where there are outlines it gives up, and each point is asked for itself.
    everyZone: (box, test) =>
      boundsContain([area], [box]) && !boundsIntersect(boxes, [box]) && test(UNKNOWN),
  };
}
