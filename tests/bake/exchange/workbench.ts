// What the exchange's tests share: one engine, a scratch folder, and characters baked once.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import { assetPath, listModels } from '../../support/assets.ts';
import { bake, DEMO_MODEL } from '../../support/crowd.ts';
import { useEngine } from '../../support/engine.ts';
import { RIGS } from '../../support/rigs.ts';

const GENERATED = [
  'a moved, turned and scaled armature',
  'a mirrored armature',
  'animated uneven scale under a bone of scale 100',
  'eight weights beside four',
  'rigid parts on bones',
  'nodes alone, with stepped, cubic and eased keys',
  'parts that grow from nothing',
  'two skeletons with the same bone names',
  'two skins on one skeleton, one mesh standing apart',
];
const REAL = listModels().filter((model) => /(platformer\/character\.glb|Stegosaurus\.fbx)$/.test(model));
export const MODELS = [...GENERATED, DEMO_MODEL, ...REAL.map(assetPath)];

/** Compares as the engine stores: by type and by bits. It finds the properties itself, so a new one cannot be missed. */
const COMPARER = `extends RefCounted
func dump(value):
	if value is Resource:
		var stored := {}
		for property in value.get_property_list():
			if property.usage & PROPERTY_USAGE_STORAGE and property.name != "script":
				stored[property.name] = dump(value.get(property.name))
		return stored
	if value is Array and value.get_typed_builtin() == TYPE_OBJECT:
		return value.map(dump)
	return var_to_bytes(value).hex_encode()
`;

export function useWorkbench() {
  const godot = useEngine();
  const characters = new Map();
  const bench = {
    godot,
    character(model) {
      if (!characters.has(model)) characters.set(model, bake(godot, RIGS[model]?.(godot) ?? model));
      return characters.get(model);
    },
    /** A character that a test may change. */
    arm: () => bench.character('a plain arm').duplicate_deep(2),
    folder: () => mkdtempSync(join(bench.scratch, 'case-')),
    /** The message of a call that must have failed with this result. */
    refusal(result, failure = null) {
      expect(result).toBe(failure);
      return bench.exchange.get_error_message();
    },
    expectSame(first, second) {
      expect(bench.exchange.get_error_message()).toBe('');
      expect(bench.comparer.dump(first)).toEqual(bench.comparer.dump(second));
    },
  };
  beforeAll(() => {
    bench.scratch = mkdtempSync(join(tmpdir(), 'gat-exchange-'));
    bench.exchange = godot.create('GatExchange');
    bench.comparer = godot.script(COMPARER);
  });
  afterAll(() => rmSync(bench.scratch, { recursive: true }));
  return bench;
}
