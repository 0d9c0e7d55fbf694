/** Points the editor's 3D view at a box. */
export class _ViewportFramer extends RefCounted {
  /** The view keeps its direction, and afterwards orbits the box. */
  static frame(box: AABB): void {
    const viewport: SubViewport = EditorInterface.get_editor_viewport_3d(0) as SubViewport;
    const camera: Camera3D = viewport.get_camera_3d() as Camera3D;
    let distance: float = _ViewportFramer.find_distance(box, camera.fov);
    // The editor has no call that sets how far away the view orbits. So this zooms in to the limit, and out again.
    _ViewportFramer._magnify(viewport, 1e9);
    _ViewportFramer._magnify(viewport, maxf(camera.near * 4.0, _ViewportFramer.NEAREST_ORBIT) / distance);
    if (camera.projection === Camera3D.PROJECTION_ORTHOGONAL) distance = (camera.far - camera.near) / 2.0;
    camera.global_position = gd.ops.add(box.get_center(), gd.ops.mul(camera.global_basis.z, distance));
  }

  /** From the middle of the box to a camera that sees all of it. `field_of_view` is in degrees. */
  static find_distance(box: AABB, field_of_view: float): float {
    return maxf(box.size.length() / 2.0, 0.001) / sin(deg_to_rad(field_of_view / 2.0));
  }

  static _magnify(viewport: SubViewport, factor: float): void {
    const gesture: InputEventMagnifyGesture = new InputEventMagnifyGesture();
    gesture.factor = factor;
    for (const part of ((viewport.get_parent() as Node).get_parent() as Node).get_children())
      if (part.get_class() === 'Control') part.emit_signal('gui_input', gesture);
  }
}

export namespace _ViewportFramer {
  /** Metres. The editor's own limit. */
  export const NEAREST_ORBIT: float = 0.01;
}
