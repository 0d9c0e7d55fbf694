// Crowds laid out at random, with a plain copy of each for answering queries by brute force.
import { apply, place, seededRandom, toRows, turn, upTo } from './math.ts';
import { vector3s } from './variant.ts';

/** Each gives an instance's origin. */
export const LAYOUTS = {
  field: (random) => [random() * 80 - 40, random(), random() * 80 - 40],
  lattice: (_, id) => [id % 30, 0, Math.floor(id / 30)],
  column: (random) => [random() * 2, 0, random() * 3000],
  flock: (random) => [random() * 20, random() * 20, random() * 20],
  'two armies': (random, id) => [random() * 25 + (id % 2) * 9000, 0, random() * 25],
  stragglers: (random, id) => (id % 200 ? [random() * 60, 0, random() * 60] : [1e9 * id, -1e7, -1e30]),
  'one spot': () => [3, 0, -2],
};

export class Field {
  random = seededRandom(7);
  space = place();

  /** A tenth of the instances are hidden and a tenth removed. Each is in up to three groups, the last of which is bit 31. */
  constructor(crowd, layout, count) {
    this.crowd = crowd;
    this.layout = layout;
    crowd.instance_count = count;
    this.instances = upTo(count).map((id) => ({ id, groups: [0, 1, 2, 3, 2 ** 31][id % 5], isShown: true }));
    this.moveAll();
    for (const groups of [1, 2, 3, 2 ** 31])
      this.select(this.instances.filter((instance) => instance.groups === groups)).set_groups(groups);
    const [hidden, removed] = [3, 7].map((rest) => this.instances.filter(({ id }) => id % 11 === rest));
    this.select(hidden).set_instance_visible(false);
    this.select(removed).remove_instances();
    for (const instance of hidden) instance.isShown = false;
    for (const instance of removed) Object.assign(instance, { isShown: false, isRemoved: true });
  }

  select(instances) {
    return this.crowd.select(Int32Array.from(instances, ({ id }) => id));
  }

  pick() {
    const present = this.instances.filter(({ isRemoved }) => !isRemoved);
    return present[Math.floor(this.random() * present.length)];
  }

  relocate(instance) {
    instance.origin = this.layout(this.random, instance.id).map(Math.fround);
    return instance.origin;
  }

  moveAll() {
    const rows = this.instances.flatMap((instance) => toRows(place(this.relocate(instance))));
    this.crowd.set_instance_transforms(Float32Array.from(rows));
  }

  /** Changes a few instances, in each way that the index has to follow. */
  stir() {
    const { crowd } = this;
    const moved = upTo(4).map(() => this.pick());
    this.select(moved).set_positions(vector3s(moved.flatMap((instance) => this.relocate(instance))));
    const [jumper, blinker, leaver] = upTo(3).map(() => this.pick());
    jumper.origin = this.pick().origin;
    crowd.set_instance_transform(jumper.id, place(jumper.origin));
    blinker.isShown = !blinker.isShown;
    crowd.set_instance_visible(blinker.id, blinker.isShown);
    crowd.remove_instance(leaver.id);
    Object.assign(leaver, { isShown: false, isRemoved: true });
    for (const _ of upTo(2)) {
      const origin = this.pick().origin.map((value) => Math.fround(value + 0.25));
      const id = crowd.add_instance(place(origin));
      this.instances[id] = { id, origin, groups: 0, isShown: true };
    }
  }

  /** Moves, turns and unevenly scales the node. */
  displace() {
    this.crowd.transform = place([5, -3, 11], turn([1, 3, 0.5], 70), [2, 1, 0.5]);
    this.space = this.crowd.get_global_transform();
  }

  locate(instance) {
    return apply(this.space, instance.origin);
  }

  /** Those that a query for these groups may find. */
  listCandidates(groups) {
    return this.instances.filter((instance) => instance.isShown && (groups === -1 || (instance.groups & groups) !== 0));
  }
}
