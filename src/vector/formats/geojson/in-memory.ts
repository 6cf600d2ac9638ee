import {appendLineage, type Lineage} from '../../../lineage/record.js';
import {createProtocol} from '../../../protocol/builder.js';
import {
  checkClaims,
  checkHeights,
  getStatedEpoch,
  planLayer,
  type TransformResolver,
} from '../../crs-choice.js';
import {Envelope} from '../../geometry/envelope.js';
import {checkJobOptions, type ShapeOptions} from '../../options.js';
import {Reprojector} from '../../reprojector.js';
import {formatCrsMember} from './crs-member.js';
import {ObjectFeatures, type JsonObject, type CopyOptions} from './objects.js';

export async function reprojectObject(
  root: object,
  options: ShapeOptions,
  resolveTransform: TransformResolver,
  {isDrawn = false} = {},
): Promise<JsonObject & {lineage: Lineage}> {
  checkJobOptions(options);
  const features = new ObjectFeatures(root);
  const {batch, declared} = features;
  const claims = {crs: declared.name, lineage: (root as JsonObject).lineage};
  const source = options.from ? {from: options.from} : {named: declared.resolve()};
  const output = await planLayer(source, claims, resolveTransform);
  const protocol = createProtocol(output.resolved);
  const reprojector = new Reprojector(protocol, options);
  const {to} = reprojector.rebuilder.transformer;
  const crs = await formatCrsMember({
    target: output.crs,
    epoch: getStatedEpoch(protocol, claims),
    hasOtherHeights: output.note !== undefined,
  });
  const copyOptions: CopyOptions = {
    crs: crs && JSON.parse(crs),
    precision: options.precision,
    halfTurn: to.isGeographic ? to.halfTurn : undefined,
    fields: reprojector.measureFields.fields,
  };
  const copies: JsonObject[] = [];
  const envelope = new Envelope();
  await reprojector.run(features, {
    winding: 1,
    write(first, end) {
      for (let feature = first; feature < end; feature++) {
        if (batch.dropped.has(feature)) continue;
        copies.push(features.copy(feature, copyOptions));
        envelope.addShapes(batch, batch.featureStarts[feature], batch.featureStarts[feature + 1]);
      }
      return Promise.resolve();
    },
  });
  await checkClaims(protocol, claims, options.from);
  checkHeights(protocol, output, reprojector.hasZ && !isDrawn);
  const result = features.isCollection
    ? ObjectFeatures.update({...root, features: copies}, () => envelope, copyOptions)
    : (copies.at(0) ?? {type: 'FeatureCollection', features: []});
  const lineage = appendLineage(claims.lineage, [reprojector.finish()]);
  return {...result, ...(crs && {crs: copyOptions.crs}), lineage};
}
