// Holds the list in docs/methods.md of what PROJ's database has and we do not run.
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {findOperation, getLegs} from '../../src/catalog/operations.js';
import {Registry} from '../../src/definitions/registry.js';
import {isSupported} from '../../src/protocol/plan/legs.js';
import {ROOT, hasProj, projData, run} from '../support/environment.js';

/** The operations between horizontal CRSs of the Earth that need no file beyond PROJ-data. IGNF's have their own test. */
const QUERY = `
  with lacking as (
    select auth_name, code from grid_transformation
    where grid_name not in (select original_grid_name from grid_alternatives where url is not null)
  ), horizontal as (
    select auth_name, code from crs_view
    where auth_name <> 'IGNF' and type not in ('vertical', 'compound', 'engineering')
  )
  select auth_name || ':' || code from coordinate_operation_view
  where (source_crs_auth_name, source_crs_code) in horizontal
  and (target_crs_auth_name, target_crs_code) in horizontal
  and (auth_name, code) not in lacking
  and (auth_name, code) not in (
    select operation_auth_name, operation_code from concatenated_operation_step
    where (step_auth_name, step_code) in lacking
  )`;

const SCRIPT = `
import sqlite3, sys
for (row,) in sqlite3.connect(sys.argv[1]).execute(sys.argv[2]): print(row)`;

test.skipIf(!hasProj)(
  "every operation of PROJ's database runs, or the docs say why not",
  async () => {
    const ids = run('python3', ['-c', SCRIPT, projData('proj.db'), QUERY])
      .trim()
      .split('\n');
    expect(ids.length).toBeGreaterThan(2800);
    const registry = await Registry.open([]);
    const absent = [];
    for (const id of ids) {
      const operation = (await findOperation(id)) && (await registry.resolveOperation(id));
      if (!operation || !getLegs(operation, false).every(isSupported)) absent.push(id);
    }
    const page = readFileSync(join(ROOT, 'docs/methods.md'), 'utf8');
    const rows = page.slice(page.indexOf('## What does not run')).match(/^\|[^|]+/gm);
    expect(absent.sort()).toEqual(
      rows
        .join()
        .match(/[A-Z]+:\w+/g)
        .sort(),
    );
  },
);
