// Small triangulations and deformation models, as the JSON of their files.

/**
 * Two triangles in each cell of a lattice, whose inner vertices are put a little out of line.
 * `move` gives a vertex's target x and y, and the offset of its height.
 */
export function createTriangulation([west, south, east, north], cells, move, members = {}) {
  const vertices = [];
  const triangles = [];
  for (let row = 0; row <= cells; row++) {
    for (let column = 0; column <= cells; column++) {
      const isInner = row % cells !== 0 && column % cells !== 0;
      const bend = isInner ? Math.sin(7 * row + 3 * column) / 5 : 0;
      const x = west + ((east - west) * (column + bend)) / cells;
      const y = south + ((north - south) * (row - bend)) / cells;
      const i = vertices.push([x, y, ...move(x, y)]) - 1;
      if (row < cells && column < cells)
        triangles.push([i, i + 1, i + cells + 1], [i + 1, i + cells + 2, i + cells + 1]);
    }
  }
  const hasHeights = vertices[0].length > 4;
  return {
    file_type: 'triangulation_file',
    format_version: '1.1',
    transformed_components: ['horizontal', ...(hasHeights ? ['vertical'] : [])],
    vertices_columns: ['source_x', 'source_y', 'target_x', 'target_y', 'offset_z'].slice(
      0,
      vertices[0].length,
    ),
    triangles_columns: ['idx_vertex1', 'idx_vertex2', 'idx_vertex3'],
    vertices,
    triangles,
    ...members,
  };
}

export const toExtent = (bbox) => ({type: 'bbox', parameters: {bbox}});

export const toTime = (date) => `${date}T00:00:00Z`;

/** One of each kind, all of which change between 2005 and 2015. */
export const TIME_FUNCTIONS = [
  {type: 'constant', parameters: {}},
  {type: 'velocity', parameters: {reference_epoch: toTime('2008-03-01')}},
  {type: 'step', parameters: {step_epoch: toTime('2010-01-01')}},
  {type: 'reverse_step', parameters: {step_epoch: toTime('2010-01-01')}},
  ...[
    ['linear', 'zero'],
    ['constant', 'linear'],
    ['zero', 'constant'],
  ].map(([before, after]) => ({
    type: 'piecewise',
    parameters: {
      before_first: before,
      after_last: after,
      model: [
        ['2006-01-01', 0.5],
        ['2010-01-01', 1],
        ['2010-01-01', -1],
        ['2014-07-01', 2],
      ].map(([date, factor]) => ({epoch: toTime(date), scale_factor: factor})),
    },
  })),
  {
    type: 'exponential',
    parameters: {
      reference_epoch: toTime('2007-01-01'),
      end_epoch: toTime('2013-01-01'),
      relaxation_constant: 2.5,
      before_scale_factor: -0.5,
      initial_scale_factor: 1,
      final_scale_factor: 3,
    },
  },
];

/** A model from NZGD2000 to ITRF96, with a component on one grid for each time function. */
export function createModel(filename, timeFunctions, members = {}) {
  const extent = toExtent([165, -48, 179, -34]);
  return {
    file_type: 'deformation_model_master_file',
    format_version: '1.0',
    source_crs: 'EPSG:4959',
    target_crs: 'EPSG:7907',
    definition_crs: 'EPSG:4959',
    reference_epoch: toTime('2000-01-01'),
    horizontal_offset_unit: 'metre',
    vertical_offset_unit: 'metre',
    horizontal_offset_method: 'addition',
    extent,
    time_extent: {first: toTime('1990-01-01'), last: toTime('2030-01-01')},
    components: timeFunctions.map((timeFunction) => ({
      description: 'A test',
      displacement_type: '3d',
      uncertainty_type: 'none',
      extent,
      spatial_model: {type: 'GeoTIFF', interpolation_method: 'bilinear', filename},
      time_function: timeFunction,
    })),
    ...members,
  };
}
