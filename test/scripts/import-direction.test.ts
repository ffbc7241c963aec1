import { describe, expect, it } from 'vitest';
import { objection } from '../../scripts/import-direction.ts';

describe('the import-direction check', () => {
  it.each([
    ['server/http/app.ts', '../registry/runs.ts'],
    ['server/registry/runs.ts', '@wickwork/sdk/engine'],
    ['server/sandbox/runner/main.ts', 'isolated-vm'],
    ['sdk/src/client/index.ts', '../errors.ts'],
  ])('lets %s import %s', (file, specifier) => {
    expect(objection(file, specifier)).toBeUndefined();
  });

  it.each([
    ['server/registry/runs.ts', '../http/app.ts'],
    ['server/db/database.ts', '../services.ts'],
    ['server/sandbox/pool.ts', 'isolated-vm'],
    ['server/sandbox/guest/main.ts', 'node:fs'],
    ['server/sandbox/runner/main.ts', '../../db/database.ts'],
    ['server/unplaced/file.ts', '../db/database.ts'],
    ['sdk/src/index.ts', 'zod'],
    ['sdk/src/index.ts', './client/index.ts'],
    ['web/src/main.tsx', '../../server/services.ts'],
  ])('stops %s from importing %s', (file, specifier) => {
    expect(objection(file, specifier)).toBeTypeOf('string');
  });
});
