import { _DeviceLimits } from './device_limits';
import { _Atlases } from './impostor/atlases';
import { _Monitors } from './monitors';
import { _Outlook } from './outlook';
import { _RigBuffers } from './rig_buffers';
import { _Views } from './views';

/** What all crowds share: the lights and cameras in the tree, of which the engine keeps no list, the monitors, the rigs and the impostors. */
export class _Surroundings extends RefCounted {
  /** The draw hook counts the frames that were drawn. Unlike the engine's counts, this includes those that a script forces. */
  static frame: int = 0;

  lights: Light3D[] = [];
  /** In the editor, the edited scene's: a viewport can preview any of them, and does not say so. */
  scene_cameras: Camera3D[] = [];
  monitors: _Monitors = new _Monitors();
  rigs: _RigBuffers = new _RigBuffers();
  atlases: _Atlases = new _Atlases();
  limits: _DeviceLimits = new _DeviceLimits();
  _nest: RID[] = [];
  // By the world's scenario, and the frame that they are of.
  _outlooks: Dictionary<RID, _Outlook> = Dictionary();
  _frame: int = -1;
  // The world that was described last, by its scenario.
  _scenario: RID = RID();
  _description: PackedFloat32Array = PackedFloat32Array();

  constructor(tree: SceneTree) {
    super();
    for (const type of ['Light3D', 'Camera3D'])
      for (const node of tree.root.find_children('*', type, true, false)) this._note(node);
    tree.node_added.connect(this._note);
    tree.node_removed.connect(this._forget);
  }

  /** This frame's, for the node's world, with no margin and no bias. */
  get_outlook(node: Node3D): _Outlook {
    if (this._frame !== _Surroundings.frame) {
      this._frame = _Surroundings.frame;
      this._scenario = RID();
      this._outlooks.clear();
    }
    const scenario: RID = (node.get_world_3d() as World3D).get_scenario();
    if (!this._outlooks.has(scenario)) this._outlooks.set(scenario, this.create_outlook(node, 0.0, 1.0, true));
    return this._outlooks.get(scenario);
  }

  /** This frame's views and lights in the node's world, as a frame buffer. Empty if nothing may be culled. */
  describe_world(node: Node3D): PackedFloat32Array {
    const scenario: RID = (node.get_world_3d() as World3D).get_scenario();
    if (scenario === this._scenario && this._frame === _Surroundings.frame) return this._description;
    const outlook: _Outlook = this.get_outlook(node);
    this._description = outlook.views.are_known ? outlook.describe(_Outlook.ALL_LAYERS) : PackedFloat32Array();
    this._scenario = scenario;
    return this._description;
  }

  create_outlook(node: Node3D, margin: float, bias: float, culls: boolean): _Outlook {
    return new _Outlook(new _Views(node, this.scene_cameras, margin, bias, culls), this.lights);
  }

  /** A viewport that is never drawn. The deepest are drawn first, so its children come before any that a game is likely to have. */
  get_deep_viewport(root: Window): RID {
    while (this._nest.size() < _Surroundings.NEST_DEPTH) {
      const viewport: RID = RenderingServer.viewport_create();
      RenderingServer.viewport_set_parent_viewport(
        viewport,
        this._nest.is_empty() ? root.get_viewport_rid() : this._nest[-1],
      );
      RenderingServer.viewport_set_update_mode(viewport, RenderingServer.VIEWPORT_UPDATE_DISABLED);
      RenderingServer.viewport_set_active(viewport, true);
      this._nest.append(viewport);
    }
    return this._nest[-1];
  }

  _notification(what: int): void {
    if (what === GodotObject.NOTIFICATION_PREDELETE)
      for (const viewport of this._nest) RenderingServer.free_rid(viewport);
  }

  _note(node: Node): void {
    // A node that is about to enter the tree with the crowd is found before it is announced.
    if (node instanceof Light3D && node.is_inside_tree() && !this.lights.has(node)) this.lights.append(node);
    if (node instanceof Camera3D && node.is_part_of_edited_scene() && !this.scene_cameras.has(node))
      this.scene_cameras.append(node);
  }

  _forget(node: Node): void {
    if (node instanceof Light3D) this.lights.erase(node);
    if (node instanceof Camera3D) this.scene_cameras.erase(node);
  }
}

export namespace _Surroundings {
  export const NEST_DEPTH: int = 6;
}
