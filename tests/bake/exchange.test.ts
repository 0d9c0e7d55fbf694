// GatExchange. The three parts share one engine and its baked characters.
import { describe } from 'vitest';
import { testRefusals } from './exchange/refusals.ts';
import { testRoundTrips } from './exchange/round-trips.ts';
import { testTextures } from './exchange/textures.ts';
import { useWorkbench } from './exchange/workbench.ts';

const bench = useWorkbench();

describe('rig JSON', () => testRoundTrips(bench));
describe('joint textures', () => testTextures(bench));
describe('bad input', () => testRefusals(bench));
