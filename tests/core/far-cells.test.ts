// Which cells Compatibility draws as impostors, and which sheets it asks for. The core runs as wasm.
import { beforeAll, expect, test } from 'vitest';
import { readLayout } from '../../tools/build/layouts.ts';
import { apply, place, seededRandom, toRows, turn, upTo } from '../support/math.ts';
import { loadCore } from '../support/wasm-core.ts';

const L = { ...readLayout('frame_layout'), ...readLayout('impostor_layout') };
// More slots than one word of a set holds.
const SLOTS = 150;
const [WALK, RUN, WAVE, FALL] = [2, 63, 64, 149];
const CARD_METRES = 50;
const LISTS = ['meshes', 'meshShadows', 'rings', 'ringShadows', 'cards', 'points', 'shadowCards'];
const ALL_BANDS = 2 ** L.BAND_COUNT - 1;
let cores;
beforeAll(async () => {
  cores = await loadCore();
});

const ints = (bytes) => new Int32Array(bytes.buffer);
const square = (side, spacing, distance) =>
  upTo(side ** 2).map((id) => [((id % side) - side / 2) * spacing, 0, -distance - Math.floor(id / side) * spacing]);
const bitsOf = (bands) => upTo(L.BAND_COUNT).filter((band) => (bands >> band) & 1);

/** A crowd on autoplay, before a camera that sees all round. */
class Field {
  constructor(transforms) {
    Object.assign(this, { core: cores.create(), eye: [0, 1, 0], node: place([0, 0, 0]), suns: [], lamps: [] });
    this.sheets = Array(SLOTS).fill(0);
    this.pointMetres = 1000;
    this.core.restart_playback(0, Array(SLOTS).fill(1), Array(SLOTS).fill(1), 0, 1, []);
    this.core.set_count(transforms.length);
    this.core.set_rows(transforms.flatMap(toRows), 0, true);
    this.core.set_autoplay([WALK], 1, 1, false, 0);
  }

  describe() {
    const frame = Array(L.FRAME_VIEWS + L.VIEW_WORDS).fill(0);
    frame.splice(L.FRAME_VIEWS + L.VIEW_POSITION, 3, ...this.eye);
    frame.push(...this.suns.flatMap((ray) => [...ray, 1e9]), ...this.lamps.flat());
    Object.assign(frame, {
      [L.FRAME_VIEWS + L.VIEW_ERROR_PER_METRE]: 1,
      [L.FRAME_VIEWS + L.VIEW_APPARENT_PER_METRE]: 1,
      [L.FRAME_VIEW_COUNT]: 1,
      [L.FRAME_SUN_COUNT]: this.suns.length,
      [L.FRAME_LAMP_COUNT]: this.lamps.length,
      [L.FRAME_CASTERS]: this.suns.length + this.lamps.length > 0 ? L.CASTERS_LIT : L.CASTERS_IN_VIEW,
      [L.FRAME_DRAWS_COLOR]: 1,
      [L.FRAME_DRAW_DISTANCE]: L.UNLIMITED,
      [L.FRAME_SHADOW_DISTANCE]: L.UNLIMITED,
      [L.FRAME_SHADOW_COARSENESS]: 2,
      [L.FRAME_ANIMATION_FAR]: 200,
      [L.FRAME_CARD_ERROR]: CARD_METRES,
      [L.FRAME_POINT_ERROR]: this.pointMetres,
      [L.FRAME_SHEETS]: frame.length,
    });
    return [...frame, ...this.sheets];
  }

  /** The ids in each list, how many cells have poses of their own, and the wanted bands by slot. */
  draw() {
    const { core } = this;
    core.encode_layers();
    core.follow_cells(2);
    core.follow_cell_layers();
    for (const binding of [L.BINDING_TRANSFORMS, L.BINDING_LAYERS]) core.take_changes(binding);
    core.cull_cells(this.describe(), this.node, 1, true);
    const ownCells = core.list_roster(1000, 10_000);
    const counts = core.fill_roster_lists([1, 1], [0, 0], [0, 1]);
    const [order, cells, lists] = [core.read_cell_order(), core.read_roster(), core.read_roster_lists()].map(ints);
    const idAt = (list, at) =>
      order[cells[lists[lists[list] + (at >> L.CELL_SHIFT)]] * L.CELL_SIZE + (at % L.CELL_SIZE)];
    const drawn = Object.fromEntries(LISTS.map((name, list) => [name, upTo(counts[list]).map((at) => idAt(list, at))]));
    const colors = [...drawn.meshes, ...drawn.cards, ...drawn.points];
    expect([colors.length, new Set(colors).size], 'each is drawn once').toEqual(Array(2).fill(core.get_count()));
    const wishes = [...core.read_sheet_wishes()];
    return { ...drawn, ownCells, wishes, slots: upTo(wishes.length).filter((slot) => wishes[slot] !== 0) };
  }

  /** With just the sheets that it asks for, once its cells have dropped what has ended. */
  settle() {
    for (const _ of upTo(Math.ceil(this.core.get_count() / 500))) this.draw();
    this.sheets = this.draw().wishes;
    return this.draw();
  }
}

const standing = (origins) => new Field(origins.map((origin) => place(origin)));

test('far cells are meshes until their sheets are there, then cards and points with no poses, beside their rings', () => {
  const origins = square(91, 2, 5);
  const field = standing(origins);
  field.pointMetres = 120;
  const waiting = field.draw();
  expect([waiting.meshes.length, waiting.slots]).toEqual([origins.length, [WALK]]);

  const { meshes, cards, points, rings, meshShadows, ownCells } = field.settle();
  const nearest = (ids) => Math.min(...ids.map((id) => Math.hypot(...origins[id])));
  expect(nearest(cards)).toSatisfy((metres) => metres > CARD_METRES && metres < CARD_METRES * 1.3);
  expect(nearest(points)).toSatisfy((metres) => metres > 120 && metres < 120 * 1.5);
  expect(ownCells).toBe(Math.ceil(meshes.length / L.CELL_SIZE));
  expect([rings.length, meshShadows.length]).toEqual([origins.length, meshes.length + cards.length]);
});

test('a clip with no sheet costs only the cells that play it, and is asked for only while it is played', () => {
  const field = standing(square(64, 1, 150));
  const { core } = field;
  field.settle();
  core.play([7, 4000], RUN, 0, 1, 0, 1);
  core.play([2000], FALL, 0.5, 1, 0, 1);
  core.play_override([900], WAVE, core.add_mask([1]), 1, false, true, 1, 1, 0, 0);
  const { meshes, slots } = field.draw();
  expect([meshes.length, slots]).toEqual([3 * L.CELL_SIZE, [WALK, RUN, FALL]]);
  expect(meshes).toEqual(expect.arrayContaining([7, 2000, 4000]));
  expect(field.settle().meshes).toEqual([]);

  // What fades out is shown for half of the fade.
  core.advance(0.6, 0);
  core.play([2000], RUN, 0.5, 1, 0, 1);
  expect(field.settle().slots).toEqual([WALK, RUN, FALL]);
  core.advance(0.6, 0);
  expect(field.settle().slots).toEqual([WALK, RUN]);

  core.play(upTo(4096), WAVE, 0, 1, 0, 1);
  core.remove_instance(5);
  expect(field.draw().slots).toEqual([WAVE]);
  core.reuse_id();
  expect(field.draw().slots).toEqual([WALK, WAVE]);
});

test('autoplay asks for its clips that have a weight, and newcomers for theirs', () => {
  const field = standing(square(30, 1, 150));
  field.core.set_autoplay([WALK, RUN, FALL], 1, 1, false, 0);
  field.core.set_clip_draws([1, 0, 2], 0, 0, 0, 1);
  expect(field.settle()).toMatchObject({ meshes: [], slots: [WALK, FALL] });
  field.core.set_count(901);
  field.core.set_transform(900, place([0, 0, -160]));
  field.core.play([900], WAVE, 0, 1, 0, 1);
  expect(field.draw()).toMatchObject({ meshes: [...field.draw().meshes.slice(0, 4), 900], slots: [WALK, WAVE, FALL] });
});

test('a blend stays a mesh until it is twice as far', () => {
  const field = standing(square(32, 0.5, 60));
  field.core.play([500], RUN, 1, 1, 0, 1);
  const { meshes } = field.settle();
  expect([meshes.length, meshes.includes(500)]).toEqual([L.CELL_SIZE, true]);
  field.eye = [0, 1, 50];
  expect(field.draw().meshes).toEqual([]);
  field.eye = [0, 1, 0];
  field.core.advance(1.1, 0);
  expect(field.settle().meshes).toEqual([]);
});

test('a sun takes shadow cards once it has a sheet, and a lamp takes the meshes that it reaches', () => {
  const origins = square(64, 2, 100);
  const field = standing(origins);
  field.settle();
  field.suns = [[0, -Math.SQRT1_2, Math.SQRT1_2]];
  const waiting = field.draw();
  expect([waiting.cards.length, waiting.meshShadows.length]).toEqual([4096, 4096]);
  expect(bitsOf(waiting.wishes[WALK])).toEqual([L.LEVEL_BAND, L.LEVEL_BAND + 4]);
  expect(field.settle().shadowCards.length).toBe(4096);

  field.lamps = [[0, 3, -150, 8]];
  const { meshShadows, shadowCards } = field.draw();
  const reached = upTo(4096).filter((id) => Math.hypot(origins[id][0], 3, origins[id][2] + 150) < 8);
  expect(meshShadows).toEqual(expect.arrayContaining(reached));
  expect([meshShadows.length < 400, meshShadows.length + shadowCards.length]).toEqual([true, 4096]);
});

test.each([
  ['upright', () => [], 4],
  ['banking', (random) => [turn([random() - 0.5, 0, random() - 0.5], random() * 30)], 11],
  ['tumbling', (random) => [turn([random() - 0.5, random() - 0.5, random() - 0.5], random() * 180)], 17],
  ['stretched', () => [turn([0, 1, 0], 0), [0.4, 1, 0.4]], 9],
])('%s instances are never far from a band that was asked for', (_, pose, mostBands) => {
  const random = seededRandom(4);
  const transforms = square(40, 3, 60).map((origin) => place(origin, ...pose(random)));
  const field = new Field(transforms);
  const eye = [20, 70, 0];
  field.node = place([300, -20, 9], turn([1, 2, 3], 70));
  field.eye = apply(field.node, eye);
  const { cards, wishes } = field.settle();
  expect([cards.length, bitsOf(wishes[WALK]).length <= mostBands]).toEqual([1600, true]);
  for (const transform of transforms) {
    const rows = toRows(transform);
    const [x, y, z] = upTo(3).map((axis) => {
      const column = upTo(3).map((row) => rows[row * 4 + axis]);
      const along = column.reduce((sum, part, row) => sum + part * (eye[row] - rows[row * 4 + 3]), 0);
      return along / Math.hypot(...column) ** 2;
    });
    const band = L.LEVEL_BAND + Math.round(Math.atan2(y, Math.hypot(x, z)) / L.BAND_ANGLE);
    expect(wishes[WALK] & ((7 << band) >> 1)).not.toBe(0);
  }
});

test('one that falls over is a mesh at once, with its cell alone', () => {
  const origins = square(32, 1, 150);
  const field = standing(origins);
  field.settle();
  field.core.set_transform(99, place(origins[99], turn([1, 0, 0], 90)));
  const { meshes, wishes } = field.draw();
  expect([meshes.length, meshes.includes(99), wishes[WALK]]).toEqual([L.CELL_SIZE, true, ALL_BANDS]);
});
