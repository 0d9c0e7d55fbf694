import { test } from 'vitest';
import { DEMO_MODEL } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { expectParity } from '../support/parity.ts';
import { RIGS } from '../support/rigs.ts';

const godot = useEngine({ renders: true });

test('the demo character plays as in Godot', () => {
  expectParity(godot, DEMO_MODEL, 'demo');
});

test.for(Object.keys(RIGS))('%s plays as in Godot', (name) => {
  expectParity(godot, RIGS[name](godot), name);
});
