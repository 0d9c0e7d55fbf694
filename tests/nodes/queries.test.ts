import { describe, expect, test } from 'vitest';
import { createCrowd } from '../support/crowd.ts';
import { useEngine } from '../support/engine.ts';
import { distance, place, toRows, turn, upTo } from '../support/math.ts';
import { Field, LAYOUTS } from '../support/places.ts';
import { bakeRuler } from '../support/ruler.ts';
import { aabb, float, rect2, vector2i, vector3, vector3s } from '../support/variant.ts';

const godot = useEngine();
const { NaN: NAN, POSITIVE_INFINITY: INFINITY } = Number;
const FILTERS = [-1, 1, 6, 2 ** 31, -2];
const addCrowd = (count = 0) => godot.add(createCrowd(godot, null, { instance_count: count }));
const listIds = (instances) => instances.map(({ id }) => id);

/** Asks often enough after each kind of change that the fallback first scans, and then builds its index and follows it. */
function examine(layout, ask, count = 900) {
  const field = new Field(addCrowd(), LAYOUTS[layout], count);
  const changes = [() => {}, ...Array(5).fill(() => field.stir()), () => field.moveAll(), () => field.displace()];
  let found = 0;
  for (const [round, change] of changes.entries()) {
    change();
    for (const number of upTo(round % 6 === 0 ? 23 : 5)) found += ask(field, FILTERS[number % FILTERS.length], number);
  }
  expect(found, 'instances found').toBeGreaterThan(40);
}

function askRadius(field, groups, number) {
  const center = vector3(...field.locate(field.pick()).map(Math.fround));
  const radius = [0, 1, 3, 5, 12, 40, INFINITY][number % 7];
  const expected = field
    .listCandidates(groups)
    .map((instance) => [distance(field.locate(instance), center), instance.id])
    .filter(([gap]) => gap <= radius)
    .sort(([a, one], [b, other]) => Math.fround(a) - Math.fround(b) || one - other);
  const found = field.crowd.get_instances_in_radius(center, float(radius), groups);
  expect([...found]).toEqual(expected.map(([, id]) => id));
  return found.length;
}

describe.for(Object.keys(LAYOUTS))('in the layout "%s"', (layout) => {
  test('a radius finds what brute force does, nearest first', () => examine(layout, askRadius));

  test('a box finds what brute force does', () => {
    examine(layout, (field, groups, number) => {
      const size = [2, 7, -9, 300][number % 4];
      const start = field.locate(field.pick()).map((value) => Math.fround(Math.round(value) - Math.sign(size)));
      const ends = start.map((value) => [value, Math.fround(value + size)].sort((a, b) => a - b));
      const isInside = (point) => point.every((value, axis) => value >= ends[axis][0] && value <= ends[axis][1]);
      const expected = field.listCandidates(groups).filter((instance) => isInside(field.locate(instance)));
      expect([...field.crowd.get_instances_in_box(aabb(...start, size, size, size), groups)]).toEqual(
        listIds(expected),
      );
      return expected.length;
    });
  });

  test.for([3, 600])('the nearest to each of %d is what brute force finds', (askers) => {
    const field = new Field(addCrowd(), LAYOUTS[layout], 600);
    for (const [groups, avoidsOwn, limit] of [
      [-1, false, INFINITY],
      [-1, true, INFINITY],
      [2 ** 31, false, 4],
      [3, true, 10000],
      [8, false, INFINITY],
    ]) {
      const asking = field.instances.slice(1, askers + 1);
      const candidates = field.listCandidates(groups).map((other) => ({ ...other, point: field.locate(other) }));
      const expected = asking.map((asker) => {
        const from = field.locate(asker);
        let best = { id: -1, squared: limit * limit };
        for (const { id, groups: theirs, point } of candidates) {
          if (asker.isRemoved || id === asker.id || (avoidsOwn && theirs & asker.groups)) continue;
          const squared = point.reduce((sum, value, axis) => sum + (value - from[axis]) ** 2, 0);
          if (squared < best.squared || (squared === best.squared && best.id < 0)) best = { id, squared };
        }
        return best.id;
      });
      const method = avoidsOwn ? 'find_nearest_of_other_groups' : 'find_nearest';
      expect([...field.select(asking)[method](groups, float(limit))]).toEqual(expected);
      field.stir();
      if (avoidsOwn && layout !== 'lattice') field.displace();
    }
  });
});

test('a crowd too small for an index answers too', () => examine('lattice', askRadius, 25));

test('the index follows a crowd that grows from one spot, and shrinks', () => {
  const crowd = addCrowd(40);
  const find = (x) => [...crowd.get_instances_in_radius(vector3(x, 0, 0), 1.5)];
  for (const _ of upTo(22)) expect(find(0)).toHaveLength(40);
  for (const id of upTo(400)) {
    if (id < 40) crowd.set_instance_transform(id, place([id + 10, 0, 0]));
    else crowd.add_instance(place([id + 10, 0, 0]));
    expect(find(id + 10)).toEqual(id === 0 ? [0] : [id, id - 1]);
  }
  crowd.instance_count = 100;
  expect([find(109), find(300)]).toEqual([[99, 98], []]);
  crowd.instance_count = 0;
  expect([find(0), [...crowd.select_all().find_nearest()]]).toEqual([[], []]);
});

test('a node that is scaled flat is still searched', () => {
  const crowd = addCrowd(50);
  crowd.select_all().set_positions(vector3s(upTo(50).flatMap((id) => [id, 0, id])));
  crowd.transform = place([0, 0, 0], undefined, [1, 1, 0]);
  expect([...crowd.get_instances_in_radius(vector3(7, 0, 0), 1)]).toEqual([7, 6, 8]);
  expect([...crowd.get_instances_in_box(aabb(6.5, -1, -1, 2, 2, 2))]).toEqual([7, 8]);
  expect([...crowd.select([7]).find_nearest()]).toEqual([6]);
});

describe('a camera', () => {
  const ORACLE = `extends RefCounted
func list(crowd, camera, rect, margin):
	var found := PackedInt32Array()
	for id in crowd.get_instance_ids():
		var point = crowd.global_transform * crowd.get_instance_transform(id).origin
		var is_inside = camera.get_frustum().all(func(plane): return plane.distance_to(point) <= margin)
		if rect != null:
			is_inside = is_inside and rect.abs().has_point(camera.unproject_position(point))
		if is_inside and crowd.is_instance_visible(id) and crowd.get_instance_groups(id) & 3:
			found.append(id)
	return found`;

  test.for([
    ['from above', { fov: 30 }, [4, 30, 12]],
    ['at eye level', { near: 2, far: 30, h_offset: 1.5 }, [0, 1.7, 20]],
    ['that keeps its width', { keep_aspect: 0, fov: 50 }, [-20, 9, 3]],
    ['with no perspective', { projection: 1, size: 18 }, [10, 20, 10]],
  ])('%s finds those that the engine projects into its view, or into a rectangle', ([, settings, eye]) => {
    const viewport = godot.add(godot.create('SubViewport', { size: vector2i(640, 360) }));
    const camera = godot.add(godot.create('Camera3D', settings), viewport);
    camera.look_at_from_position(vector3(...eye), vector3(1, 0, 2));
    const field = new Field(addCrowd(), LAYOUTS.field, 1500);
    const { crowd } = field;
    const oracle = godot.script(ORACLE);
    for (const round of upTo(8)) {
      if (round === 5) crowd.transform = place([3, 0, -4], turn([0.1, 1, 0], 40), [0.5, 1, 0.8]);
      const margin = float(round % 3);
      const rect = round % 2 ? rect2(100, 120, 330, 200) : rect2(600, 350, -400, -210);
      const inView = [...crowd.get_instances_in_frustum(camera, 3, margin)];
      const inRect = [...crowd.get_instances_in_screen_rect(camera, rect, 3)];
      expect(inView).toEqual([...oracle.list(crowd, camera, null, margin)]);
      expect(inRect).toEqual([...oracle.list(crowd, camera, rect, 0)]);
      expect(inRect.length).toBeGreaterThan(3);
      expect(inView.length).toBeGreaterThan(inRect.length);
      field.stir();
    }
  });

  test('finds an instance near a click with a margin', () => {
    const camera = godot.add(godot.create('Camera3D', { position: vector3(0, 0, 10) }));
    const crowd = addCrowd(3);
    crowd.select_all().set_positions(vector3s([0.4, 0, 0, 0, -0.6, 0, 0, 0, 11]));
    const click = rect2(...camera.unproject_position(vector3(0, 0, 0)), 0, 0);
    const find = (margin) => [...crowd.get_instances_in_screen_rect(camera, click, -1, float(margin))];
    expect([0, 0.5, 0.7].map(find)).toEqual([[], [0], [0, 1]]);
  });
});

test('rays hit what they do in a crowd of one, with giants and stragglers about', () => {
  const character = bakeRuler(godot);
  const crowd = godot.add(createCrowd(godot, character, { instance_count: 900 }));
  const lone = godot.add(createCrowd(godot, character));
  const transforms = upTo(900).map((id) => place([(id % 30) * 40, 0, Math.floor(id / 30) * 40]));
  transforms[5] = place([1e8, 0, -1e8]);
  crowd.set_instance_transforms(Float32Array.from(transforms.flatMap(toRows)));
  for (const number of upTo(60)) {
    const id = 6 + ((number * 131) % 890);
    const size = number % 4 === 3 ? 15 : 1;
    const origin = transforms[id].slice(9);
    const transform = place(origin, turn([1, 0, 1], size === 1 ? 0 : 80), [size, size, size]);
    crowd.set_instance_transform(id, transform);
    lone.set_instance_transform(0, transform);
    const target = lone.get_joint_transform(0, 'B1').slice(9);
    const way = [Math.cos(number) * 18, (number % 3) * 9, Math.sin(number) * 18];
    const ends = [1, -1].map((side) => vector3(...target.map((value, axis) => value + side * way[axis])));
    const expected = lone.intersect_ray(...ends);
    expect(expected.id).toBe(0);
    expect(crowd.intersect_ray(...ends)).toEqual({ ...expected, id });
    if (number % 8 === 3) crowd.set_instance_transform(id, transforms[id]);
    else if (size > 1) crowd.set_instance_visible(id, false);
  }
});

test.for([
  [(crowd) => crowd.get_instances_in_radius(vector3(NAN, 0, 0), 1), /^Cannot find instances: it is .* Pass finite/],
  [(crowd) => crowd.get_instances_in_radius(vector3(0, 0, 0), NAN), /the radius is nan/],
  [(crowd) => crowd.get_instances_in_box(aabb(0, 0, 0, INFINITY, 1, 1)), /Pass finite numbers/],
  [(crowd) => crowd.get_instances_in_frustum(null), /the camera is null/],
  [(crowd, camera) => crowd.get_instances_in_frustum(camera, -1, -1), /the margin is -1/],
  [(crowd, camera) => crowd.get_instances_in_screen_rect(camera, rect2(0, NAN, 1, 1)), /Pass finite numbers/],
  [(crowd) => crowd.select([0, 3]).find_nearest(), /^Cannot find the nearest to 2 instances: one of them is 3/],
  [(crowd) => crowd.select([0]).find_nearest_of_other_groups(-1, NAN), /max_distance is nan/],
])('bad query %# logs one error and finds nothing', ([ask, message]) => {
  const [crowd, camera] = [addCrowd(3), godot.add(godot.create('Camera3D'))];
  expect(godot.errorsOf(() => expect(ask(crowd, camera)).toHaveLength(0))).toEqual([expect.stringMatching(message)]);
});

test('a camera outside the tree, and a selection of a freed crowd, say so', () => {
  const [crowd, camera] = [addCrowd(3), godot.create('Camera3D', { name: 'Eye' })];
  const selection = crowd.select_all();
  const errors = godot.errorsOf(() => {
    crowd.get_instances_in_frustum(camera);
    godot.free(crowd);
    selection.find_nearest();
  });
  godot.free(camera);
  expect(errors).toEqual(
    [/"Eye" is not in the tree/, /the crowd was freed/].map((text) => expect.stringMatching(text)),
  );
});

test('the native core and the fallback give the same bytes', () => {
  const settings = godot.singleton('ProjectSettings');
  const answers = [false, true].map((usesNative) => {
    settings.set_setting('gat_crowds/core/use_native', usesNative);
    const field = new Field(addCrowd(), LAYOUTS.field, 700);
    const { crowd } = field;
    expect(crowd.is_core_native()).toBe(usesNative);
    field.displace();
    return upTo(4).map((round) => {
      field.stir();
      const all = crowd.select_all();
      const yaws = all.get_yaws().map((yaw, index) => yaw + index / 7);
      all.set_yaws(yaws);
      all.set_scales(vector3s([...yaws].flatMap((yaw) => [1.3, 9 + yaw, 0.7])));
      const near = crowd.get_instances_in_radius(vector3(round, 0, 0), 20);
      return [all.get_transforms(), all.get_scales(), all.find_nearest_of_other_groups(), near];
    });
  });
  expect(answers[0]).toEqual(answers[1]);
});
