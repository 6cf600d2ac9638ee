/** Restates a definition's method and values in EPSG's terms. */
import {getUnit} from '../catalog/entries.js';
import type {SingleOperation} from '../catalog/model.js';
import {YEAR} from '../datum/epochs.js';
import * as codes from '../datum/parameter-codes.js';
import {ARC_SECOND} from '../geodesy/angles.js';
import type {Parameter} from '../geodesy/parameters.js';
import type {Term} from '../geodesy/polynomial.js';
import type {MethodDefinition} from './types.js';
import {UNITS} from './units.js';

type Unit = keyof typeof UNITS;
type MethodAndParameters = Pick<
  SingleOperation,
  'method' | 'parameters' | 'resources' | 'polynomial'
>;
type Helmert = Extract<MethodDefinition, {method: 'helmert'}>;

function measure(code: number, name: string, value: number, unit: Unit): Parameter {
  return {code, name, value, unit: getUnit(UNITS[unit])};
}

function measureAxes(
  axisCodes: readonly number[],
  name: string,
  {x, y, z, unit}: {x: number; y: number; z: number; unit: Unit},
): Parameter[] {
  return [x, y, z].map((value, axis) =>
    measure(axisCodes[axis], `${'XYZ'[axis]}-axis ${name}`, value, unit),
  );
}

function withMethod(id: string, name: string, parameters: Parameter[]): MethodAndParameters {
  return {method: {id, name}, parameters, resources: []};
}

/** For each form: its method in the position vector and the coordinate frame convention. */
const HELMERT_FORMS = {
  '': ['EPSG:9606', 'EPSG:9607'],
  ', full matrix': ['OL-DATUM:position-vector-full-matrix', 'EPSG:1133'],
  ', Molodensky-Badekas': ['EPSG:1063', 'EPSG:9636'],
  ', a scale on each axis': [
    'OL-DATUM:position-vector-axis-scales',
    'OL-DATUM:coordinate-frame-axis-scales',
  ],
};

function readHelmert({
  translation,
  rotation,
  scale,
  evaluationPoint,
}: Helmert): MethodAndParameters {
  const parameters = measureAxes(codes.TRANSLATIONS, 'translation', translation);
  if (!rotation && !scale && !evaluationPoint)
    return withMethod('EPSG:9603', 'Geocentric translations', parameters);

  parameters.push(
    ...measureAxes(codes.ROTATIONS, 'rotation', rotation ?? {x: 0, y: 0, z: 0, unit: 'arc-second'}),
  );
  const forms: (keyof typeof HELMERT_FORMS)[] = rotation?.fullMatrix ? [', full matrix'] : [];
  if (scale && 'x' in scale) {
    forms.push(', a scale on each axis');
    parameters.push(...measureAxes(codes.AXIS_SCALE_DIFFERENCES, 'scale difference', scale));
  } else {
    parameters.push(
      measure(codes.SCALE_DIFFERENCE, 'Scale difference', scale?.value ?? 0, scale?.unit ?? 'ppm'),
    );
  }
  if (evaluationPoint) {
    forms.push(', Molodensky-Badekas');
    parameters.push(
      ...measureAxes(codes.EVALUATION_POINT, 'ordinate of evaluation point', evaluationPoint),
    );
  }
  if (forms.length > 1)
    throw new RangeError('use only one of fullMatrix, evaluationPoint and a scale on each axis');
  const [form = ''] = forms as Partial<typeof forms>;
  const isFrame = rotation?.convention === 'coordinate-frame';
  const name = isFrame ? 'Coordinate Frame rotation' : 'Position Vector transformation';
  return withMethod(HELMERT_FORMS[form][Number(isFrame)], name + form, parameters);
}

function readRates({translation, rotation, scale}: NonNullable<Helmert['rates']>): Parameter[] {
  const none = {x: 0, y: 0, z: 0};
  const changes = [
    ...measureAxes(codes.RATES, 'translation', translation ?? {...none, unit: 'metre'}),
    ...measureAxes(codes.RATES.slice(3), 'rotation', rotation ?? {...none, unit: 'arc-second'}),
    measure(codes.RATES[6], 'Scale difference', scale?.value ?? 0, scale?.unit ?? 'ppm'),
  ];
  return changes.map(({code, name, value, unit}) => ({
    code,
    name: `Rate of change of ${name}`,
    value,
    unit: {name: `${unit.name} per year`, type: unit.type, factor: unit.factor / YEAR},
  }));
}

function readTimedHelmert(definition: Helmert): MethodAndParameters {
  const {rotation, scale = {value: 0, unit: 'ppm'}, referenceEpoch, rates} = definition;
  if (referenceEpoch === undefined)
    throw new RangeError('add "referenceEpoch", the decimal year from which the rates count');
  if (rates?.rotation && !rotation)
    throw new RangeError('add "rotation", even if it is zero: its convention is that of its rates');
  const {method, parameters} = readHelmert({...definition, scale});
  const form = HELMERT_FORMS[''].indexOf(method.id);
  if (form < 0)
    throw new RangeError(
      'an epoch cannot go with fullMatrix, evaluationPoint or a scale on each axis',
    );
  const epoch = {value: referenceEpoch, unit: {name: 'year', type: 'time', factor: YEAR}} as const;
  return rates
    ? withMethod(['EPSG:1053', 'EPSG:1056'][form], `Time-dependent ${method.name}`, [
        ...parameters,
        ...readRates(rates),
        {code: codes.REFERENCE_EPOCH, name: 'Parameter reference epoch', ...epoch},
      ])
    : withMethod(['EPSG:1065', 'EPSG:1066'][form], `Time-specific ${method.name}`, [
        ...parameters,
        {code: codes.SPECIFIC_EPOCH, name: 'Transformation reference epoch', ...epoch},
      ]);
}

export function readMethod(definition: MethodDefinition): MethodAndParameters {
  const [longitudeCode, latitudeCode, heightCode] = codes.GEOGRAPHIC_OFFSETS;
  switch (definition.method) {
    case 'helmert':
      return (definition.rates ?? definition.referenceEpoch)
        ? readTimedHelmert(definition)
        : readHelmert(definition);
    case 'geocentric-affine':
      return withMethod('OL-DATUM:geocentric-affine', 'Geocentric affine transformation', [
        ...measureAxes(codes.TRANSLATIONS, 'translation', definition.translation),
        ...definition.matrix.flatMap((row, i) =>
          row.map((value, j) =>
            measure(
              codes.MATRIX_ELEMENTS[3 * i + j],
              `Matrix element ${i + 1},${j + 1}`,
              value,
              'unity',
            ),
          ),
        ),
      ]);
    case 'molodensky':
      return withMethod(
        'EPSG:9604',
        'Molodensky',
        measureAxes(codes.TRANSLATIONS, 'translation', definition.translation),
      );
    case 'abridged-molodensky':
      return withMethod(
        'EPSG:9605',
        'Abridged Molodensky',
        measureAxes(codes.TRANSLATIONS, 'translation', definition.translation),
      );
    case 'longitude-rotation': {
      const {value, unit} = definition.offset;
      return withMethod('EPSG:9601', 'Longitude rotation', [
        measure(longitudeCode, 'Longitude offset', value, unit),
      ]);
    }
    case 'geographic-offsets': {
      const {
        offsets: {longitude, latitude, unit},
        height,
      } = definition;
      const offsets = [
        measure(latitudeCode, 'Latitude offset', latitude, unit),
        measure(longitudeCode, 'Longitude offset', longitude, unit),
      ];
      return height
        ? withMethod('EPSG:9660', 'Geographic3D offsets', [
            ...offsets,
            measure(heightCode, 'Vertical offset', height.value, height.unit),
          ])
        : withMethod('EPSG:9619', 'Geographic2D offsets', offsets);
    }
    case 'grid':
      return {...withMethod('EPSG:9615', 'NTv2', []), resources: [{name: definition.grid}]};
    case 'geocentric-grid':
      return {
        ...withMethod('EPSG:1087', 'Geocentric translations by grid', []),
        resources: [{name: definition.grid}],
      };
    case 'triangulation':
      return {
        ...withMethod('EPSG:1138', 'Cartesian Grid Offsets by TIN Interpolation (JSON)', []),
        resources: [{name: definition.grid}],
      };
    case 'geoid':
      return {
        ...withMethod('EPSG:9665', 'Geographic3D to GravityRelatedHeight', []),
        resources: [{name: definition.grid}],
      };
    case 'vertical-grid':
      return {
        ...withMethod('EPSG:1129', 'Vertical Offset by Grid Interpolation', []),
        resources: [{name: definition.grid}],
      };
    case 'vertical-offset': {
      const {value, unit} = definition.offset;
      return withMethod('EPSG:9616', 'Vertical Offset', [
        measure(heightCode, 'Vertical Offset', value, unit),
      ]);
    }
    case 'polynomial': {
      const {origin, k, unit, longitudeTerms, latitudeTerms, validity} = definition;
      const toSeconds = ([c, i, j]: Term): Term => [
        c * (getUnit(UNITS[unit]).factor / ARC_SECOND),
        i,
        j,
      ];
      return {
        ...withMethod('OL-DATUM:regression-equations', 'Multiple regression equations', []),
        polynomial: {
          origin,
          k,
          longitudeTerms: longitudeTerms.map(toSeconds),
          latitudeTerms: latitudeTerms.map(toSeconds),
          validity,
        },
      };
    }
    case 'plane-offsets': {
      const {east, north, unit} = definition.offsets;
      const [eastCode, northCode] = codes.PLANE_OFFSETS;
      return withMethod('EPSG:9656', 'Cartesian Grid Offsets', [
        measure(eastCode, 'Easting offset', east, unit),
        measure(northCode, 'Northing offset', north, unit),
      ]);
    }
    case 'similarity': {
      const {
        origin: {x, y, unit},
        rotation,
        scaleFactor,
      } = definition;
      const angle = rotation.convention === 'coordinate-frame' ? rotation.value : -rotation.value;
      return withMethod('EPSG:9621', 'Similarity transformation', [
        ...[x, y].map((value, i) =>
          measure(
            codes.SIMILARITY_ORIGIN[i],
            `Ordinate ${i + 1} of evaluation point in target CRS`,
            value,
            unit,
          ),
        ),
        measure(codes.SIMILARITY_SCALE, 'Scale factor for source CRS axes', scaleFactor, 'unity'),
        measure(
          codes.SIMILARITY_ROTATION,
          'Rotation angle of source CRS axes',
          angle,
          rotation.unit,
        ),
      ]);
    }
    case 'affine': {
      const {
        origin: {x, y, unit},
        matrix,
      } = definition;
      const parameters = [x, ...matrix[0], y, ...matrix[1]].map((value, i) =>
        measure(
          codes.AFFINE_COEFFICIENTS[i],
          `${i < 3 ? 'A' : 'B'}${i % 3}`,
          value,
          i % 3 === 0 ? unit : 'unity',
        ),
      );
      return withMethod('EPSG:9624', 'Affine parametric transformation', parameters);
    }
  }
}
