import { _KnownSettings } from './known_settings';
import { _Blend } from './nodes/blend';
import { _BlendSpace } from './nodes/blend_space';
import { _Branch } from './nodes/branch';
import { _Clip } from './nodes/clip';
import { _GraphNode } from './nodes/graph_node';
import { _Machine } from './nodes/machine';
import { _OneShot } from './nodes/one_shot';
import { _Selector } from './nodes/selector';
import { _StateMap } from './nodes/state_map';
import { _Timing } from './nodes/timing';
import { _Plan } from './plan';
import { _Weights } from './weights';

/** The engine's animation nodes, converted to ones that a crowd can run. It keeps nothing of the source. */
export class _Program extends RefCounted {
  /** Its `problem` says whether the rest can be used. */
  plan: _Plan = new _Plan();
  root: _GraphNode;
  clips: _Clip[] = [];
  _ancestors: AnimationNode[] = [];
  // Outer ones first: the path of each point of a blend space that has a name, and its path by those names.
  _point_paths: Dictionary<string, string> = {};

  constructor(source: AnimationNode | null) {
    super();
    if (source === null) this.plan.problem = "it has no tree_root. Give it an AnimationTree's.";
    this.root = this._convert(source, '', null, '');
    if (this.plan.problem === '') this.root.count_layers(this.plan, _Weights.create_full(this.plan.all_groups));
  }

  /** A crowd numbers the points of a blend space in a path. From Godot 4.7 on, an AnimationTree names them. */
  name_in_tree(path: string): string {
    let named: string = path;
    for (const point of this._point_paths.keys())
      if (path.begins_with(point)) named = this._point_paths.get(point) + path.trim_prefix(point);
    return named;
  }

  /** A node in a blend tree is given that tree, and its name there. Its siblings' paths begin as its own does. */
  _convert(source: AnimationNode | null, path: string, tree: AnimationNodeBlendTree | null, name: string): _GraphNode {
    if (source === null) this.plan.refuse(path, 'is empty. Give it an animation node.');
    else if (this._ancestors.has(source)) this.plan.refuse(path, 'lies beneath itself. Make it unique, or remove it.');
    else if (this._ancestors.size() > _Program.DEEPEST || this.plan.outline.size() > _Program.LARGEST)
      this.plan.refuse(path, 'makes the graph too deep or too large. Use fewer nodes.');
    if (source === null || this.plan.problem !== '') return new _GraphNode();
    this.plan.outline.append(`${path}:${source.get_class()}`);
    _KnownSettings.check(source, path, this.plan);
    if (source instanceof AnimationNodeAnimation) {
      const clip: _Clip = new _Clip();
      clip.path = path;
      clip.read(source, this.plan);
      this.clips.append(clip);
      return clip;
    }
    this._ancestors.append(source);
    const node: _GraphNode =
      source instanceof AnimationNodeBlendTree
        ? this._convert_input(source, path, 'output', 0)
        : this._convert_branch(source, path, tree, name);
    this._ancestors.pop_back();
    return node;
  }

  _convert_branch(source: AnimationNode, path: string, tree: AnimationNodeBlendTree | null, name: string): _GraphNode {
    const branch: _Branch | null = this._create_branch(source.get_class());
    if (branch === null || (tree === null && source.get_input_count() > 0)) {
      const cause: string = `is of the type ${source.get_class()}, which a crowd cannot run there.`;
      this.plan.refuse(path, `${cause} Replace it with one of the engine's own nodes.`);
      return new _GraphNode();
    }
    branch.path = path;
    if (source instanceof AnimationNodeStateMachine) {
      for (const state of _StateMap.list_states(source)) {
        const is_end: boolean = branch.inputs.size() <= _StateMap.END;
        branch.inputs.append(
          is_end ? new _GraphNode() : this._convert(source.get_node(state), `${path}${state}/`, null, ''),
        );
      }
    } else if (branch instanceof _BlendSpace) {
      for (const point of range(source.call('get_blend_point_count') as int)) {
        const inner = source.call('get_blend_point_node', point) as AnimationNode;
        if (source.has_method('get_blend_point_name'))
          this._point_paths.set(
            `${path}${point}/`,
            `${this.name_in_tree(path)}${source.call('get_blend_point_name', point)}/`,
          );
        branch.inputs.append(this._convert(inner, `${path}${point}/`, null, ''));
      }
    } else {
      for (const port of range(source.get_input_count()))
        branch.inputs.append(
          this._convert_input(tree as AnimationNodeBlendTree, path.trim_suffix(`${name}/`), name, port),
        );
    }
    if (this.plan.problem === '') branch.read(source, this.plan);
    return branch;
  }

  /** What is connected to a port of one of a blend tree's nodes. `path` is the tree's. */
  _convert_input(tree: AnimationNodeBlendTree, path: string, name: string, port: int): _GraphNode {
    const wires = tree.get('node_connections') as unknown[];
    for (const at of range(0, wires.size(), 3)) {
      if (str(wires[at] as int) !== name || wires[at + 1] !== port) continue;
      const input: string = str(wires[at + 2] as int);
      return this._convert(tree.get_node(input), `${path}${input}/`, tree, input);
    }
    const socket: string = (tree.get_node(name) as AnimationNode).get_input_name(port);
    this.plan.refuse(`${path}${name}/`, `has nothing on its input "${socket}". Connect a node to it.`);
    return new _GraphNode();
  }

  _create_branch(engine_class: string): _Branch | null {
    const kind: string = engine_class.trim_prefix('AnimationNode');
    if (['Blend2', 'Blend3', 'Add2', 'Add3', 'Sub2'].has(kind)) return new _Blend();
    if (kind === 'BlendSpace1D' || kind === 'BlendSpace2D') return new _BlendSpace();
    if (kind === 'TimeScale' || kind === 'TimeSeek') return new _Timing();
    if (kind === 'OneShot') return new _OneShot();
    if (kind === 'Transition') return new _Selector();
    if (kind === 'StateMachine') return new _Machine();
    return null;
  }
}

export namespace _Program {
  /** A walk takes a few calls for each level, and a script has 1,024. */
  export const DEEPEST: int = 100;
  /** Nodes, names and transitions. A node that is used twice on each of many levels would never finish converting. */
  export const LARGEST: int = 20000;
}
