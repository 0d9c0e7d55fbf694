import { _Parameter } from './parameter';
import { _Plan } from './plan';
import { _Program } from './program';

/**
 * Animates a crowd with the state machines and blend spaces of an [AnimationTree], with parameters for each instance.
 *
 * Build the tree in Godot's own editor, put its root here, and put this in [member GatMultiMeshInstance3D.graph].
 * A crowd converts the nodes when it is given the graph. After editing them in a running game, call
 * [method Resource.emit_changed], which starts every instance over.
 * [codeblock]
 * crowd.graph = load("res://demo/graph.tres")
 * crowd.set_parameter(12, "parameters/body/move/blend_position", 0.5)
 * crowd.travel(12, "body/attack")
 * [/codeblock]
 */
export class GatGraph extends Resource {
  /**
   * The state machine or blend tree to run. Build it in an [AnimationTree], copy its [member AnimationTree.tree_root]
   * in the inspector, and paste it here.
   */
  @exports tree_root: AnimationRootNode | null = gd.getset({
    value: null,
    get: null,
    set: (value: AnimationRootNode | null) => {
      this.tree_root = value;
      this.emit_changed();
    },
  });
  /** The values that parameters start with, by their names, where a crowd has no default of its own. */
  @exports parameters: Dictionary = gd.getset({
    value: {},
    get: null,
    set: (value: Dictionary) => {
      this.parameters = value;
      this.emit_changed();
    },
  });

  /** A graph with the tree's root, and its parameters as they are now. Logs an error and returns null if a crowd cannot run it. */
  static from_tree(tree: AnimationTree | null): GatGraph | null {
    const root: AnimationRootNode | null = tree === null ? null : (tree.get('tree_root') as AnimationRootNode);
    const program: _Program = new _Program(root);
    if (tree === null || program.plan.problem !== '') {
      push_error(
        `Cannot convert the tree: ${tree === null ? 'it is null. Pass an AnimationTree.' : program.plan.problem}`,
      );
      return null;
    }
    if (!tree.deterministic)
      push_warning(
        `"${tree.name}" has Deterministic off, and a crowd blends as if it were on: a clip with no track for a bone takes the bone to its rest pose.`,
      );
    const graph: GatGraph = new GatGraph();
    graph.tree_root = root;
    for (const name of program.plan.parameters.keys()) {
      const parameter: _Parameter = program.plan.parameters.get(name);
      const is_choice: boolean = name.ends_with('/transition_request');
      if (parameter.is_request && !is_choice) continue;
      const read: string = is_choice ? name.get_base_dir().path_join('current_state') : name;
      const value: unknown = tree.get(_Plan.PREFIX + program.name_in_tree(read.trim_prefix(_Plan.PREFIX)));
      graph.parameters.set(name, value === null ? tree.get(read) : value);
    }
    return graph;
  }

  /** Why no crowd can run the graph, with the node at fault, or an empty string. A crowd checks the clips' names. */
  get_error_message(): string {
    return new _Program(this.tree_root).plan.problem;
  }

  /** The settings of its nodes that a crowd does not follow, such as those that a later Godot has added. */
  get_warnings(): PackedStringArray {
    return new _Program(this.tree_root).plan.warnings;
  }

  // The nodes signal few of their edits, so the editor watches this.
  _hash_nodes(): int {
    const resources: Resource[] = [this];
    const values: unknown[] = [];
    let next: int = 0;
    while (next < resources.size()) {
      for (const property of resources[next].get_property_list()) {
        const is_stored: boolean = ((property.get('usage') as int) & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) !== 0;
        if (!is_stored || property.get('name') === 'graph_offset' || property.get('name') === 'script') continue;
        const value: unknown = resources[next].get(property.get('name') as string);
        values.append(value);
        if (value instanceof Resource && !resources.has(value)) resources.append(value);
      }
      next += 1;
    }
    return hash(values);
  }
}
