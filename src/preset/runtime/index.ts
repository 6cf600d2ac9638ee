/**
 * All that a preset may call, but for `ol/preset.ts`. The build cuts it into declarations, and a preset holds
 * those that it reaches. A table that is listed whole serves the methods that have no name of their own here.
 */
export {createHeights} from './heights.js';
export {decodeNodes} from './nodes.js';
export {createCandidate, createPlan} from './plan.js';
export {buildPresetProtocol} from './protocol.js';
export {createZoneMap} from './zones.js';

export {OutlineTile} from '../../areas/outline-tile.js';
export {applyGraticule} from '../../crs/graticule-steps.js';
export {useGraticuleSteps} from '../../crs/resolve.js';
export {reverseSteps} from '../../geodesy/step.js';
export {DeformationModel} from '../../grids/deformation/model.js';
export {Grid} from '../../grids/grid.js';
export {PlaneGrid} from '../../grids/plane-grid.js';
export {Triangulation} from '../../grids/triangulation/triangulation.js';

export {removeDeformation} from '../../datum/deformation.js';
export {shiftByGrid} from '../../datum/grid-shift.js';
export {
  DATUM_METHODS,
  shiftByCoordinateFrame,
  shiftByPositionVector,
  shiftByTranslations,
} from '../../datum/methods.js';
export {offsetGeographic, rotateLongitude} from '../../datum/offsets.js';
export {shiftByPolynomial} from '../../datum/polynomial.js';
export {
  PLANE_GRID,
  TRIANGULATION,
  findMethod,
  runOnCoordinates,
} from '../../protocol/plan/lazy-legs.js';
export {createPlaneSteps} from '../../protocol/plan/legs.js';

export {getHeightSystem} from '../../protocol/heights/height-system.js';
export {createHeightSteps} from '../../protocol/heights/leg-steps.js';
export {assembleHeightSteps} from '../../vertical/assemble.js';
export * from '../../vertical/fields.js';
export {leaveHeight} from '../../vertical/methods.js';
export * from '../../vertical/offsets.js';

export {loaded as projectionMethods} from '../../projections/loaded.js';
export {getSemiMajorAxis} from '../../projections/method.js';
export {findProjectionMethod} from '../../projections/methods.js';
export * from '../../projections/albers.js';
export * from '../../projections/azimuthal.js';
export * from '../../projections/cassini.js';
export * from '../../projections/krovak.js';
export * from '../../projections/lambert-conic.js';
export * from '../../projections/mercator.js';
export * from '../../projections/new-zealand.js';
export * from '../../projections/oblique-mercator.js';
export * from '../../projections/polyconic.js';
export * from '../../projections/stereographic.js';
export * from '../../projections/transverse-mercator.js';
export * from '../../projections/table/azimuthal.js';
export * from '../../projections/table/cassini.js';
export * from '../../projections/table/compromise.js';
export * from '../../projections/table/conic.js';
export * from '../../projections/table/cylindrical.js';
export * from '../../projections/table/equal-area.js';
export * from '../../projections/table/krovak.js';
export * from '../../projections/table/lambert.js';
export * from '../../projections/table/mercator.js';
export * from '../../projections/table/national.js';
export * from '../../projections/table/oblique-mercator.js';
export * from '../../projections/table/perspective.js';
export * from '../../projections/table/regional.js';
export * from '../../projections/table/square.js';
export * from '../../projections/table/stereographic.js';
export * from '../../projections/table/transverse-mercator.js';
export * from '../../projections/table/world.js';
