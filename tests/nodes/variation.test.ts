// What a variation's rules deal, and how what a script has set holds when they change.
import { beforeAll, describe, expect, test } from 'vitest';
import {
  addDolls,
  BLUE,
  bakeDoll,
  createProp,
  createTextures,
  createVariation,
  GREEN,
  OWN_COLOR,
  PARTS,
  RED,
  RULES,
} from '../support/dolls.ts';
import { useEngine } from '../support/engine.ts';
import { place, upTo } from '../support/math.ts';
import { color, colors, vector2, vector3 } from '../support/variant.ts';
import { loadCore } from '../support/wasm-core.ts';

const godot = useEngine();
const COUNT = 40;
const IDS = upTo(COUNT);
const TEAL = [0, 0.4, 0.6, 1].map(Math.fround);
let doll;
beforeAll(() => {
  doll = bakeDoll(godot);
});

const dress = (rules = RULES) =>
  addDolls(godot, doll, { instance_count: COUNT, variation: createVariation(godot, rules) });
const plain = (value) => JSON.parse(JSON.stringify(value));
const looksOf = (crowd) => plain(IDS.map((id) => crowd.get_instance_look(id)));
const wornBy = (crowd, id) => PARTS.filter((part) => crowd.is_instance_mesh_visible(id, part));
const weaponsOf = (crowd, id) => wornBy(crowd, id).filter((part) => part in RULES.groups[0].weights);
const colorOf = (crowd, id, region) => [...crowd.get_instance_region_color(id, region)];
const first = (variation, list) => variation.get(list)[0];

describe('the rules', () => {
  test('give each instance one mesh of a group, and the same look in every crowd with their seed', () => {
    const crowd = dress();
    const weapons = IDS.map((id) => crowd.get_instance_variant(id, 'weapon'));
    expect(new Set(weapons)).toEqual(new Set(['', 'Axe', 'Bow', 'lamp']));
    expect(IDS.map((id) => weaponsOf(crowd, id).join())).toEqual(weapons);
    const other = dress();
    expect(looksOf(other)).toEqual(looksOf(crowd));
    other.variation_seed = 7;
    expect(looksOf(other)).not.toEqual(looksOf(crowd));
    crowd.get('variation').random_seed = 7;
    expect(looksOf(other)).toEqual(looksOf(crowd));
  });

  test('do not deal again for a new rule, or for a dictionary or a list in another order', () => {
    const before = looksOf(dress());
    const after = looksOf(
      dress({
        groups: [
          { name: 'body', weights: { Body: 1 } },
          { ...RULES.groups[0], weights: { lamp: 1, Club: 0, Bow: 2, Axe: 1 } },
        ],
        prop_chances: { hat: 0.6, Cape: 0.25 },
        color_regions: [{ name: 'hair', palette: [RED, BLUE] }, ...RULES.color_regions.toReversed()],
        texture_variants: [{ name: 'eyes', textures: 2 }, ...RULES.texture_variants],
      }),
    );
    const kept = ({ variants, meshes, colors, textures }) => [
      variants.weapon,
      meshes.hat,
      meshes.Cape,
      colors.shirt,
      textures.skin,
    ];
    expect(after.map(kept)).toEqual(before.map(kept));
  });

  test('of the character serve a crowd that has none, and edits to their parts reach it', () => {
    const character = bakeDoll(godot);
    const crowd = addDolls(godot, character, { instance_count: COUNT });
    const gradient = godot.create('Gradient');
    character.variation = createVariation(godot, { ...RULES, color_regions: [{ color_range: gradient }] });
    const greys = IDS.map((id) => colorOf(crowd, id, 'Region 1'));
    expect(greys.filter(([red, green, blue]) => red !== green || red !== blue)).toEqual([]);
    expect(new Set(greys.map(String)).size).toBeGreaterThan(COUNT * 0.8);
    gradient.colors = colors([...RED, ...RED]);
    first(character.get('variation'), 'groups').set('none_weight', 0);
    first(character.get('variation'), 'groups').weights = { Axe: 0, Bow: 0, Club: 1 };
    expect([colorOf(crowd, 3, 'Region 1'), weaponsOf(crowd, 3)]).toEqual([RED, ['Club']]);
    crowd.variation = createVariation(godot);
    expect(weaponsOf(crowd, 3)).toEqual(['Axe', 'Bow', 'Club']);
    crowd.variation = null;
    expect(weaponsOf(crowd, 3)).toEqual(['Club']);
  });

  test('ask both the group and the chance of a mesh that has both', () => {
    const crowd = dress({ ...RULES, prop_chances: { Bow: 0.5 } });
    const grouped = dress();
    const [some, all] = [crowd, grouped].map((each) => IDS.filter((id) => each.is_instance_mesh_visible(id, 'Bow')));
    expect(all).toEqual(expect.arrayContaining(some));
    expect(some.length).toSatisfy((length) => length > 0 && length < all.length);
  });

  test('deal a million ids in the shares of their weights, whatever another rule or the id before was dealt', async () => {
    const MILLION = 1_000_000;
    const core = (await loadCore()).create();
    core.set_count(MILLION);
    core.set_rules(dress().get('_gat_state').get('wardrobe').get('words'));
    const [bow, cape] = ['Bow', 'Cape'].map((name) => PARTS.indexOf(name));
    const shares = { shirt: [0.5, 0.3, 0.1, 0.1], bow: [0.6, 0.4], cape: [0.75, 0.25], skin: [0.25, 0, 0.75] };
    const expected = [shares.shirt, shares.bow, shares.cape, shares.skin, shares.bow].reduce((all, rule) =>
      all.flatMap((share) => rule.map((part) => share * part)),
    );
    const counts = expected.map(() => 0);
    let hadBow = 0;
    for (let id = 0; id < MILLION; id++) {
      const shirt = core.get_region_color(id, 0);
      const hasBow = Number(!core.is_switched(id, bow));
      const worn = ((shirt[3] === 0 ? 3 : shirt.indexOf(1)) * 2 + hasBow) * 2 + Number(!core.is_switched(id, cape));
      counts[(worn * 3 + core.get_texture_variant(id, 0)) * 2 + hadBow]++;
      hadBow = hasBow;
    }
    // Each count within four standard deviations, which is exactly 0 for a weight of 0.
    const strays = counts.filter(
      (count, at) => Math.abs(count - expected[at] * MILLION) > 4 * Math.sqrt(expected[at] * MILLION),
    );
    expect(strays).toEqual([]);
  });

  test('decide what a ray can hit', () => {
    const crowd = dress();
    for (const id of IDS) crowd.set_instance_transform(id, place([0, id * 3, 0]));
    const hits = (x) =>
      IDS.filter((id) => crowd.intersect_ray(vector3(x, id * 3 + 0.5, 5), vector3(x, id * 3 + 0.5, -5)).id === id);
    expect(hits(0.5)).toEqual(IDS);
    expect(hits(4.5)).toEqual(IDS.filter((id) => crowd.is_instance_mesh_visible(id, 'Cape')));
  });
});

describe('what a script has set', () => {
  function overrule(crowd) {
    const all = crowd.select_all();
    all.set_instance_variant('weapon', 'Club');
    all.set_instance_mesh_visible('Cape', true);
    all.set_instance_mesh_visible('hat', false);
    all.set_instance_region_color('team', color(...TEAL));
    all.set_instance_region_color('shirt', color(0, 0, 0, 0));
    all.set_instance_texture_variant('skin', 1);
    return crowd;
  }
  const SET = {
    variants: { weapon: 'Club' },
    meshes: { Body: true, Cape: true, hat: false },
    colors: { shirt: OWN_COLOR, team: TEAL },
    textures: { skin: 1 },
  };
  const ALL_SET = Array(COUNT).fill(SET);

  test('holds through a new seed, reordered rules and meshes, and a variation that is taken away and given back', () => {
    const crowd = overrule(dress());
    expect(looksOf(crowd)).toEqual(ALL_SET);
    crowd.variation_seed = 3;
    crowd.variation = null;
    crowd.character = bakeDoll(godot, null, ['Cape', 'Club', 'Body', 'Bow', 'Axe']);
    godot.assignArray(crowd, 'attachments', crowd.get('attachments').toReversed());
    crowd.variation = createVariation(godot, { ...RULES, color_regions: RULES.color_regions.toReversed() });
    expect(looksOf(crowd)).toEqual(ALL_SET);
  });

  test('keeps one mesh of a group when that is renamed or gains another', () => {
    const crowd = dress({ groups: [{ name: 'weapon', weights: { Axe: 1, Club: 1 } }] });
    crowd.select(IDS.slice(1)).set_instance_variant('weapon', 'Club');
    crowd.set_instance_variant(0, 'weapon', '');
    Object.assign(first(crowd.get('variation'), 'groups'), { name: 'arms', weights: RULES.groups[0].weights });
    expect(IDS.map((id) => weaponsOf(crowd, id).join())).toEqual(['', ...Array(COUNT - 1).fill('Club')]);
  });

  test('for one mesh leaves the rest of its group alone, and may be set before the variation', () => {
    const crowd = addDolls(godot, doll, { instance_count: COUNT });
    crowd.select_all().set_instance_mesh_visible('Club', true);
    crowd.select_all().set_instance_mesh_visible('lamp', false);
    crowd.variation = createVariation(godot, RULES);
    const dealt = dress();
    expect(IDS.map((id) => weaponsOf(crowd, id))).toEqual(
      IDS.map((id) => [...weaponsOf(dealt, id).filter((name) => name !== 'lamp'), 'Club']),
    );
  });

  test('gives way to the rule for a texture that is gone, and a ninth name takes the place of one that is gone', () => {
    const crowd = overrule(dress());
    const variation = crowd.get('variation');
    godot.assignArray(first(variation, 'texture_variants'), 'textures', createTextures(godot, 1));
    expect(crowd.get_instance_texture_variant(0, 'skin')).toBe(0);
    const names = [...'abcdefg', 'team'];
    crowd.variation = createVariation(godot, { color_regions: names.map((name) => ({ name, palette: [GREEN] })) });
    expect(names.map((name) => colorOf(crowd, 0, name))).toEqual([...Array(7).fill(GREEN), TEAL]);
  });

  test('is cleared part by part, by null in a look, by a reset, and when its id is used again', () => {
    const dealt = looksOf(dress());
    const crowd = overrule(dress());
    const some = crowd.select(upTo(10));
    some.clear_instance_variant('weapon');
    for (const mesh of ['Cape', 'hat']) some.clear_instance_mesh_visible(mesh);
    for (const region of ['shirt', 'team']) some.clear_instance_region_color(region);
    some.clear_instance_texture_variant('skin');
    crowd.select(IDS.slice(10, 20)).set_instance_look({
      variants: { weapon: null },
      meshes: { Cape: null, hat: null },
      colors: { shirt: null, team: null },
      textures: { skin: null },
    });
    crowd.select(IDS.slice(20, 25)).reset_instance_look();
    crowd.select(IDS.slice(25, 30)).remove_instances();
    for (const _ of upTo(5)) crowd.add_instance();
    crowd.instance_count = 31;
    crowd.instance_count = COUNT;
    expect(looksOf(crowd)).toEqual(dealt.with(30, SET));
  });

  test('as a look can be edited in one place and given to any instance', () => {
    const crowd = dress();
    crowd.set_instance_variant(0, 'weapon', 'Axe');
    crowd.set_instance_mesh_visible(0, 'Club', true);
    const look = crowd.get_instance_look(0);
    look.variants.weapon = 'Bow';
    crowd.select_all().set_instance_look(look);
    expect(looksOf(crowd)).toEqual(Array(COUNT).fill(plain(look)));
    expect(weaponsOf(crowd, 9)).toEqual(['Bow', 'Club']);
  });

  test('is saved with the seed, and goes by name into a crowd that gets its rules before or after', () => {
    const crowd = dress();
    crowd.variation_seed = 5;
    crowd.get('variation').random_seed = 100;
    crowd.select(upTo(20)).set_instance_look({ ...SET, colors: { team: color(...TEAL) } });
    const bytes = crowd.save_state();
    const other = overrule(dress({ ...RULES, color_regions: RULES.color_regions.toReversed(), random_seed: 9 }));
    other.character = bakeDoll(godot, null, ['Cape', 'Club', 'Body', 'Bow', 'Axe']);
    const bare = addDolls(godot, doll);
    expect([other, bare].map((each) => each.load_state(bytes))).toEqual([true, true]);
    bare.variation = crowd.get('variation');
    expect([looksOf(other), looksOf(bare)]).toEqual([looksOf(crowd), looksOf(crowd)]);
    expect(other.get('variation').get('random_seed')).toBe(9);
    expect(bare.save_state()).toEqual(bytes);
  });

  test('with no variation is saved in the earlier format, whose hidden meshes then overrule the rules', () => {
    const before = addDolls(godot, doll, { instance_count: COUNT });
    before.select_all().set_instance_mesh_visible('Cape', false);
    before.select_all().set_instance_mesh_visible('lamp', true);
    const bytes = before.save_state();
    before.set_instance_mesh_visible(0, 'Axe', true);
    expect([bytes[4], before.save_state()]).toEqual([2, bytes]);
    const crowd = overrule(dress());
    crowd.load_state(bytes);
    const dealt = dress();
    expect(IDS.map((id) => [wornBy(crowd, id), colorOf(crowd, id, 'shirt')])).toEqual(
      IDS.map((id) => [
        [...wornBy(dealt, id).filter((name) => !['Cape', 'lamp'].includes(name)), 'lamp'],
        colorOf(dealt, id, 'shirt'),
      ]),
    );
  });
});

test('bars go by name, are held within 0 and 1, and are saved with a flash', () => {
  const crowd = addDolls(godot, doll, { instance_count: 4 });
  const bars = ['health', 'mana'].map((name) => godot.create('GatHealthBar', { name }));
  godot.assignArray(crowd, 'attachments', bars);
  const all = crowd.select_all();
  crowd.remove_instance(2);
  all.set_bar_values('health', Float32Array.of(-3, 0.25, 0.5, 7));
  crowd.set_instance_bar_value(3, 'mana', 0.125);
  crowd.flash_instance(0);
  godot.assignArray(crowd, 'attachments', bars.toReversed());
  const bytes = crowd.save_state();
  all.set_instance_bar_value('health', 0.5);
  crowd.load_state(bytes);
  const read = () => ['health', 'mana'].flatMap((name) => [...all.get_bar_values(name)]);
  expect(read()).toEqual([0, 0.25, 1, 1, 1, 1, 1, 0.125]);
  const refused = () => {
    all.set_bar_values('health', Float32Array.of(0, 0));
    all.set_bar_values('health', Float32Array.of(0, 0, 0, NaN));
    crowd.get_instance_bar_value(0, 'helth');
  };
  expect(godot.errorsOf(refused)).toEqual(
    [/2 values/, /it is nan/, /mean "health"/].map((line) => expect.stringMatching(line)),
  );
  expect(crowd.save_state()).toEqual(bytes);
});

describe('bad input', () => {
  test.for([
    ['set_instance_variant', ['wepon', 'Axe'], /no group "wepon"\. Did you mean "weapon"/],
    ['set_instance_variant', ['weapon', 'Cape'], /the group "weapon" has no mesh "Cape"/],
    ['get_instance_variant', ['shirt'], /no group "shirt"/],
    ['clear_instance_mesh_visible', ['Sword'], /no such mesh or attachment/],
    ['set_instance_region_color', ['shirt', color(2, 0, 0)], /from 0 to 1/],
    ['set_instance_region_color', ['shirt', color(NaN, 0, 0)], /from 0 to 1/],
    ['get_instance_region_color', ['skin'], /no colour region "skin"/],
    ['set_instance_texture_variant', ['skin', 3], /has 3 textures/],
    ['set_instance_look', [{ colours: {} }], /Did you mean "colors"/],
    ['set_instance_look', [{ colors: 1 }], /Pass a dictionary/],
    ['set_instance_look', [{ variants: { weapon: 'Club' }, textures: { skin: 'a' } }], /Pass an int, or null/],
    ['flash_instance', [color(1, 1, 1), -1], /the duration is -1/],
    ['flash_instance', [color(1, Infinity, 1)], /a channel of the colour is inf/],
    ['set_instance_bar_value', ['health', 0.5], /has no bars/],
  ])('to %s %j logs one error and changes nothing', ([method, args, message]) => {
    const crowd = dress();
    const before = crowd.save_state();
    expect(godot.errorsOf(() => crowd[method](1, ...args))).toEqual([expect.stringMatching(message)]);
    expect(godot.errorsOf(() => crowd[method](COUNT, ...args))).toEqual([expect.stringMatching(/instances 0 to 39/)]);
    expect(crowd.save_state()).toEqual(before);
  });

  test.for([
    ['GatVariation', 'prop_chances', { hat: 1.5 }],
    ['GatVariation', 'prop_chances', { hat: 'often' }],
    ['GatVariation', 'clip_weights', { walk: -1 }],
    ['GatVariation', 'size_range', vector2(0, 1)],
    ['GatVariation', 'blend_shape_ranges', { belly: 1 }],
    ['GatVariation', 'clip_change_interval', vector2(1, NaN)],
    ['GatLoadoutGroup', 'weights', { Axe: Infinity }],
    ['GatLoadoutGroup', 'none_weight', -1],
    ['GatColorRegion', 'palette', colors([3, 0, 0, 1])],
    ['GatColorRegion', 'palette_weights', Float32Array.of(1, -1)],
    ['GatColorRegion', 'mask_channel', 4],
    ['GatTextureVariants', 'weights', Float32Array.of(NaN)],
  ])('to %s.%s is refused: %j', ([type, property, value]) => {
    const resource = godot.create(type);
    const before = resource.get(property);
    expect(godot.errorsOf(() => resource.set(property, value))).toEqual([
      expect.stringContaining(`Cannot set ${property}`),
    ]);
    expect(resource.get(property)).toEqual(before);
  });

  test('in the rules is named once in a game, and in the warnings of the node, and the other rules still hold', () => {
    const crowd = dress({
      groups: [
        { name: 'a', weights: { Ax: 1, Bow: 1 } },
        { name: 'a', weights: { Bow: 1 } },
      ],
      prop_chances: { hut: 1 },
      clip_weights: { swya: 1 },
      color_regions: [{ palette: [BLUE], palette_weights: Float32Array.of(0), color_range: godot.create('Gradient') }],
    });
    const expected = [
      /"Ax", which the crowd lacks\. Did you mean "Axe"\? Change it in Variation > Groups > 0 > Weights/,
      /Two of the variation's Groups are named "a"/,
      /"Bow" is in the groups "a" and "a 2"/,
      /uses its palette, and not its range/,
      /All weights of "Region 1" are 0/,
      /"hut"/,
      /Did you mean "sway"/,
    ].map((line) => expect.stringMatching(line));
    expect(godot.errorsOf(() => godot.frames(1))).toEqual(expected);
    expect(crowd._get_configuration_warnings()).toEqual(expect.arrayContaining(expected));
    crowd.variation_seed = 1;
    godot.frames(1);
    expect(IDS.filter((id) => !crowd.is_instance_mesh_visible(id, 'Bow'))).toEqual([]);
  });
});

test('the inspector offers the crowd’s names for the rules', () => {
  const crowd = dress();
  godot.assignArray(crowd, 'attachments', [...crowd.get('attachments'), createProp(godot, 'bag')]);
  const variation = crowd.get('variation');
  const hintOf = (resource, name) => resource.get_property_list().find((each) => each.name === name).hint_string;
  const meshes = [...PARTS, 'bag'].join();
  expect(hintOf(variation, 'prop_chances')).toBe(`21/3:${meshes};3/1:0,1,0.01`);
  expect(hintOf(variation, 'clip_weights')).toContain('sway');
  expect(hintOf(first(variation, 'groups'), 'weights')).toContain(meshes);
  expect(hintOf(first(variation, 'color_regions'), 'meshes')).toContain(meshes);
  expect(hintOf(first(variation, 'texture_variants'), 'material')).toBe(doll.get_material_names().join());
});
