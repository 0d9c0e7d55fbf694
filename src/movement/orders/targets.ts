import { _Navigator } from '../../core/navigator';
import { _Party } from '../party';
import { _SavedPart } from '../saved_part';
import { _Stepper } from '../stepper';
import { _Target } from './target';

/** The nodes that a crowd's instances follow or flee. The navigator knows each by a number, and learns its place before each step. */
export class _Targets extends _SavedPart {
  restored = gd.signal();

  _crowd: Node3D;
  _targets: _Target[] = [];

  constructor(crowd: Node3D) {
    super();
    this._crowd = crowd;
  }

  find_number(node: Node3D): int {
    let highest: int = 0;
    for (const known of this._targets) {
      highest = maxi(highest, known.number);
      if (this._find_node(known) !== node) continue;
      known.is_wanted = true;
      return known.number;
    }
    const target: _Target = new _Target();
    target.number = highest + 1;
    target.node_id = node.get_instance_id();
    target.node_name = String(node.name);
    this._targets.append(target);
    return target.number;
  }

  /** While a node is out of the tree, they keep to where it last was. */
  post_places(party: _Party): void {
    const navigator: _Navigator = (party.stepper as _Stepper).navigator;
    const index: int = party.index;
    const kept: _Target[] = [];
    for (const target of this._targets) {
      const node: Node3D | null = this._find_node(target);
      if (node === null) {
        const cause: string =
          target.node_id === 0
            ? 'is not where the saved state has it. Add it before the next step.'
            : 'was freed. Give them another order first.';
        party.post(() => target.end(navigator, index, cause));
      } else if (target.is_used || target.is_wanted) {
        const point: Vector3 = node.is_inside_tree() ? node.global_position : Vector3.INF;
        party.post(() => target.move(navigator, index, point));
        target.is_wanted = false;
        kept.append(target);
      }
    }
    this._targets = kept;
  }

  clear(): void {
    this._targets.clear();
  }

  write(): unknown[] {
    const saved: unknown[] = [];
    for (const target of this._targets) {
      const node: Node3D | null = this._find_node(target);
      const has_path: boolean = node !== null && node.is_inside_tree() && this._crowd.is_inside_tree();
      saved.append(target.number);
      saved.append(String(has_path ? this._crowd.get_path_to(node as Node3D) : target.path));
    }
    return saved;
  }

  accepts(saved: unknown[], _count: int): boolean {
    if (saved.size() % 2 !== 0) return false;
    for (const at of range(0, saved.size(), 2)) {
      if (gd.typeof(saved[at]) !== Variant.Type.TYPE_INT || gd.typeof(saved[at + 1]) !== Variant.Type.TYPE_STRING)
        return false;
      if ((saved[at] as int) < 1 || (saved[at] as int) > _Targets.HIGHEST_NUMBER) return false;
    }
    return true;
  }

  restore(saved: unknown[]): void {
    this._targets.clear();
    for (const at of range(0, saved.size(), 2)) {
      const target: _Target = new _Target();
      target.number = saved[at] as int;
      target.node_name = saved[at + 1] as string;
      target.path = NodePath(target.node_name);
      this._targets.append(target);
    }
    this.restored.emit();
  }

  _find_node(target: _Target): Node3D | null {
    if (target.node_id === 0 && (this._crowd.is_inside_tree() || !target.path.is_absolute())) {
      const found: Node | null = this._crowd.get_node_or_null(target.path);
      if (found instanceof Node3D) target.node_id = found.get_instance_id();
    }
    return instance_from_id(target.node_id) as Node3D;
  }
}

export namespace _Targets {
  export const HIGHEST_NUMBER: int = 100000000;
}
