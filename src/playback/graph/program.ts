import { _Node } from '../../core/graph/node';
import { _KnownSettings } from './known_settings';
import { _LayerCount } from './layer_count';
import { _BranchReader } from './nodes/branch_reader';
import { _ClipReader } from './nodes/clip_reader';
import { _MachineReader } from './nodes/machine_reader';
import { _SpaceReader } from './nodes/space_reader';
import { _Plan } from './plan';

/** The engine's animation nodes, converted to a table that the core can run. It keeps nothing of the source. */
export class _Program extends RefCounted {
  /** Its `problem` says whether the rest can be used. */
  plan: _Plan = new _Plan();
  clips: _ClipReader[] = [];
  _ancestors: AnimationNode[] = [];
  // Outer ones first: the path of each point of a blend space that has a name, and its path by those names.
  _point_paths: Dictionary<string, string> = {};

  constructor(source: AnimationNode | null) {
    super();
    if (source === null) this.plan.problem = "it has no tree_root. Give it an AnimationTree's.";
    this.plan.finish(this._convert(source, '', null, ''));
    if (this.plan.problem === '') _LayerCount.check(this.plan);
  }

  /** A crowd numbers the points of a blend space in a path. From Godot 4.7 on, an AnimationTree names them. */
  name_in_tree(path: string): string {
    let named: string = path;
    for (const point of this._point_paths.keys())
      if (path.begins_with(point)) named = this._point_paths.get(point) + path.trim_prefix(point);
    return named;
  }

  /** Returns the node's address. One in a blend tree is given that tree, and its name there. */
  _convert(source: AnimationNode | null, path: string, tree: AnimationNodeBlendTree | null, name: string): int {
    if (source === null) this.plan.refuse(path, 'is empty. Give it an animation node.');
    else if (this._ancestors.has(source)) this.plan.refuse(path, 'lies beneath itself. Make it unique, or remove it.');
    else if (this._ancestors.size() > _Program.DEEPEST || this.plan.outline.size() > _Program.LARGEST)
      this.plan.refuse(path, 'makes the graph too deep or too large. Use fewer nodes.');
    if (source === null || this.plan.problem !== '') return _Node.EMPTY;
    this.plan.outline.append(`${path}:${source.get_class()}`);
    _KnownSettings.check(source, path, this.plan);
    if (source instanceof AnimationNodeAnimation) {
      const clip: _ClipReader = new _ClipReader(source, path, this.plan);
      this.clips.append(clip);
      return clip.node;
    }
    this._ancestors.append(source);
    const node: int =
      source instanceof AnimationNodeBlendTree
        ? this._convert_input(source, path, 'output', 0)
        : this._convert_branch(source, path, tree, name);
    this._ancestors.pop_back();
    return node;
  }

  _convert_branch(source: AnimationNode, path: string, tree: AnimationNodeBlendTree | null, name: string): int {
    const type: string = source.get_class().trim_prefix('AnimationNode');
    const kind: int = _Program.KINDS.get(type, _Node.KIND_EMPTY);
    if (kind === _Node.KIND_EMPTY || (tree === null && source.get_input_count() > 0)) {
      const cause: string = `is of the type ${source.get_class()}, which a crowd cannot run there.`;
      this.plan.refuse(path, `${cause} Replace it with one of the engine's own nodes.`);
      return _Node.EMPTY;
    }
    const inputs: PackedInt32Array = PackedInt32Array();
    if (source instanceof AnimationNodeStateMachine) {
      for (const state of _MachineReader.list_states(source)) {
        const is_end: boolean = inputs.size() <= _Node.END_STATE;
        inputs.append(is_end ? _Node.EMPTY : this._convert(source.get_node(state), `${path}${state}/`, null, ''));
      }
    } else if (kind === _Node.KIND_SPACE) {
      for (const point of range(source.call('get_blend_point_count') as int))
        inputs.append(this._convert_point(source, path, point));
    } else {
      for (const port of range(source.get_input_count()))
        inputs.append(this._convert_input(tree as AnimationNodeBlendTree, path.trim_suffix(`${name}/`), name, port));
    }
    if (this.plan.problem !== '') return _Node.EMPTY;
    const node: int = this.plan.add_node(path, inputs);
    this.plan.table[node + _Node.KIND] = kind;
    if (source instanceof AnimationNodeStateMachine) _MachineReader.read(source, node, this.plan);
    else if (kind === _Node.KIND_SPACE) _SpaceReader.read(source, node, this.plan);
    else _BranchReader.read(source, node, this.plan);
    return node;
  }

  _convert_point(space: AnimationNode, path: string, point: int): int {
    if (space.has_method('get_blend_point_name'))
      this._point_paths.set(
        `${path}${point}/`,
        `${this.name_in_tree(path)}${space.call('get_blend_point_name', point)}/`,
      );
    return this._convert(space.call('get_blend_point_node', point) as AnimationNode, `${path}${point}/`, null, '');
  }

  /** What is connected to a port of one of a blend tree's nodes. `path` is the tree's. */
  _convert_input(tree: AnimationNodeBlendTree, path: string, name: string, port: int): int {
    const wires = tree.get('node_connections') as unknown[];
    for (const at of range(0, wires.size(), 3)) {
      if (str(wires[at] as int) !== name || wires[at + 1] !== port) continue;
      const input: string = str(wires[at + 2] as int);
      return this._convert(tree.get_node(input), `${path}${input}/`, tree, input);
    }
    const socket: string = (tree.get_node(name) as AnimationNode).get_input_name(port);
    this.plan.refuse(`${path}${name}/`, `has nothing on its input "${socket}". Connect a node to it.`);
    return _Node.EMPTY;
  }
}

export namespace _Program {
  export const KINDS: Dictionary<string, int> = {
    Add2: _Node.KIND_BLEND,
    Add3: _Node.KIND_BLEND,
    Blend2: _Node.KIND_BLEND,
    Blend3: _Node.KIND_BLEND,
    BlendSpace1D: _Node.KIND_SPACE,
    BlendSpace2D: _Node.KIND_SPACE,
    OneShot: _Node.KIND_SHOT,
    StateMachine: _Node.KIND_MACHINE,
    Sub2: _Node.KIND_SUBTRACT,
    TimeScale: _Node.KIND_SCALE,
    TimeSeek: _Node.KIND_SEEK,
    Transition: _Node.KIND_SELECTOR,
  };
  /** A walk takes a few calls for each level, and a script has 1,024. */
  export const DEEPEST: int = 100;
  /** Nodes, names and transitions. A node that is used twice on each of many levels would never finish converting. */
  export const LARGEST: int = 20000;
}
