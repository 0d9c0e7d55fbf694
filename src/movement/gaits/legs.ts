import { _Soles } from '../../data/gait/soles';
import { _Stride } from '../../data/gait/stride';
import { GatIKChain } from '../../data/gat_ik_chain';

/** Makes an IK chain of each leg. There are none if a foot hangs from no knee, since the leg would leave it behind. */
export class _Legs extends RefCounted {
  chains: GatIKChain[] = [];
  _soles: _Soles;

  /** `walk` tells feet from a tail, and may be null. A knee that is straight bends towards `front`. */
  constructor(soles: _Soles, walk: _Stride | null, front: Vector3) {
    super();
    this._soles = soles;
    const ankles: PackedInt32Array = PackedInt32Array();
    for (const sole of range(soles.joints.size())) {
      if (walk !== null && walk.footfalls[sole] < 0.0) continue;
      const line: PackedInt32Array = this._list_line(soles.joints[sole]);
      const ankle: int = this._find_ankle(line);
      if (ankles.has(line[ankle])) continue;
      ankles.append(line[ankle]);
      this._add_chain(line.slice(ankle), front);
    }
    if (this.chains.size() < ankles.size()) this.chains.clear();
  }

  /** From a sole up to its hip, which is the last joint before the way to another leg forks off. Toes fork near the ground. */
  _list_line(sole: int): PackedInt32Array {
    const parents: PackedInt32Array = this._soles.parents;
    const line: PackedInt32Array = PackedInt32Array([sole]);
    let joint: int = parents[sole];
    while (joint >= 0) {
      let forks: int = 0;
      for (const other of this._soles.path) forks += int(parents[other] === joint);
      if (forks > 1 && this._rise_of(joint) > _Legs.TOES * this._soles.height) break;
      line.append(joint);
      joint = parents[joint];
    }
    return line;
  }

  _rise_of(joint: int): float {
    return this._soles.stance[joint].origin.y - this._soles.ground;
  }

  /** Its place in the line: the highest joint that is still low, with two above it. */
  _find_ankle(line: PackedInt32Array): int {
    let ankle: int = 0;
    while (
      ankle + 3 < line.size() &&
      this._rise_of(line[ankle + 1]) < _Legs.ANKLE * this._rise_of(line[line.size() - 1])
    )
      ankle += 1;
    return ankle;
  }

  /** The hip and the knee are the two joints that make the longest pair of bones. */
  _add_chain(line: PackedInt32Array, front: Vector3): void {
    const stance: Transform3D[] = this._soles.stance;
    const names: PackedStringArray = this._soles.names;
    const chain: GatIKChain = new GatIKChain();
    let longest: float = 0.0;
    for (const knee of range(1, line.size())) {
      for (const hip of range(knee + 1, line.size())) {
        const middle: Vector3 = stance[line[knee]].origin;
        const reach: float = middle.distance_to(stance[line[0]].origin) * middle.distance_to(stance[line[hip]].origin);
        if (reach <= longest * _Legs.CLEARLY || this._rise_of(line[hip]) <= this._rise_of(line[knee])) continue;
        longest = reach;
        chain.middle_joint = StringName(names[line[knee]]);
        chain.root_joint = StringName(names[line[hip]]);
      }
    }
    if (longest === 0.0) return;
    chain.name = StringName(`leg of ${names[line[0]]}`);
    chain.joint = StringName(names[line[0]]);
    chain.direction = front;
    this.chains.append(chain);
  }
}

export namespace _Legs {
  /** As a share of the character's height. */
  export const TOES: float = 0.1;
  /** As a share of the hip's height. */
  export const ANKLE: float = 0.35;
  /** A bone from the spine out to the hip adds a little reach, and is no part of the leg. */
  export const CLEARLY: float = 1.25;
}
