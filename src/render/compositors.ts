/** Finds the user's compositor that a camera draws with. */
export class _Compositors extends RefCounted {
  // The world last asked about, and the group in which its WorldEnvironment puts itself if it has a compositor.
  static _scenario: RID = RID();
  static _group: StringName = StringName('');

  static find(camera: Camera3D): Compositor | null {
    if (camera.compositor !== null) return camera.compositor;
    const scenario: RID = (camera.get_world_3d() as World3D).scenario;
    if (scenario !== _Compositors._scenario) {
      _Compositors._scenario = scenario;
      _Compositors._group = StringName(`_world_compositor_${scenario.get_id()}`);
    }
    const environment = camera
      .get_tree()
      .get_first_node_in_group(_Compositors._group as string) as WorldEnvironment | null;
    return environment === null ? null : environment.compositor;
  }
}
