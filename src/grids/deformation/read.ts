/** Reads the master files of PROJ's `defmodel`, as its deformation_model.schema.json describes them. */
import * as v from 'valibot';
import {extent, readMembers} from '../formats/json-members.js';
import {DeformationModel} from './model.js';
import {TIME_FUNCTION, epoch} from './time-functions.js';

/** New Zealand's has 33. */
const MAX_COMPONENTS = 1000;

const COMPONENT = v.object({
  extent,
  displacement_type: v.picklist(['none', 'horizontal', 'vertical', '3d']),
  spatial_model: v.object({
    interpolation_method: v.literal('bilinear'),
    filename: v.pipe(
      v.string(),
      v.check((name) => /^[^/\\]+\.tiff?$/i.test(name), "a GeoTIFF file's name, with no folder"),
    ),
  }),
  time_function: TIME_FUNCTION,
});

const SCHEMA = v.object({
  format_version: v.literal('1.0'),
  source_crs: v.string(),
  target_crs: v.string(),
  reference_epoch: v.optional(epoch),
  horizontal_offset_unit: v.optional(v.picklist(['metre', 'degree']), 'metre'),
  vertical_offset_unit: v.optional(v.literal('metre')),
  extent,
  time_extent: v.object({first: epoch, last: epoch}),
  components: v.pipe(
    v.array(COMPONENT),
    v.check(({length}) => length <= MAX_COMPONENTS, `within the limit of ${MAX_COMPONENTS}`),
  ),
});

export function readDeformationModel(document: unknown): DeformationModel {
  const members = readMembers(SCHEMA, document);
  const {first, last} = members.time_extent;
  return new DeformationModel({
    sourceCrs: members.source_crs,
    targetCrs: members.target_crs,
    referenceEpoch: members.reference_epoch ?? first,
    epochs: [first, last],
    extent: members.extent,
    isInDegrees: members.horizontal_offset_unit === 'degree',
    // One of the type `none` holds only uncertainties.
    components: members.components
      .filter((component) => component.displacement_type !== 'none')
      .map((component) => ({
        fileName: component.spatial_model.filename,
        extent: component.extent,
        isHorizontal: component.displacement_type !== 'vertical',
        isVertical: component.displacement_type !== 'horizontal',
        timeFunction: component.time_function,
      })),
  });
}
