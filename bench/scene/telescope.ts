import { _Field } from './field';

/**
 * A close view of a few instances in a row. It exists only in the RenderingServer, where crowds do not look for
 * cameras, so it shows the very meshes and poses that the field's distant camera is given.
 */
export class _Telescope extends RefCounted {
  _camera: RID = RenderingServer.camera_create();
  _viewport: RID = RenderingServer.viewport_create();

  constructor(field: _Field, first: int) {
    super();
    const middle: Vector3 = field.place(first).origin.lerp(field.place(first + _Telescope.INSTANCES - 1).origin, 0.5);
    // The row is the nearest, and the far plane cuts off those behind it.
    RenderingServer.camera_set_orthogonal(this._camera, 2.0 * _Field.SPACING, 0.1, 5.0 + _Field.SPACING / 2.0);
    RenderingServer.camera_set_transform(
      this._camera,
      Transform3D(Basis(), gd.ops.add(middle, Vector3(0.0, 1.0, 5.0))),
    );
    RenderingServer.viewport_set_size(this._viewport, 80 * _Telescope.INSTANCES, 160);
    RenderingServer.viewport_set_scenario(this._viewport, (field.get_world_3d() as World3D).scenario);
    RenderingServer.viewport_attach_camera(this._viewport, this._camera);
    RenderingServer.viewport_set_transparent_background(this._viewport, true);
    RenderingServer.viewport_set_update_mode(this._viewport, RenderingServer.VIEWPORT_UPDATE_ALWAYS);
    RenderingServer.viewport_set_active(this._viewport, true);
    // Its shadows would cost four more passes over the whole crowd.
    field.sun.shadow_enabled = false;
  }

  take_picture(): Image {
    return RenderingServer.texture_2d_get(RenderingServer.viewport_get_texture(this._viewport)) as Image;
  }

  release(): void {
    RenderingServer.free_rid(this._viewport);
    RenderingServer.free_rid(this._camera);
  }
}

export namespace _Telescope {
  export const INSTANCES: int = 18;
}
