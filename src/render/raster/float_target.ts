/** A viewport of half floats that keeps what was drawn on it. Call `release` when done. */
export class _FloatTarget extends RefCounted {
  viewport: RID = RenderingServer.viewport_create();
  canvas: RID = RenderingServer.canvas_create();
  size: Vector2i = Vector2i.ZERO;

  /** It is drawn before its parent. */
  constructor(parent: RID) {
    super();
    RenderingServer.viewport_set_parent_viewport(this.viewport, parent);
    RenderingServer.viewport_set_disable_3d(this.viewport, true);
    RenderingServer.viewport_set_transparent_background(this.viewport, true);
    RenderingServer.viewport_set_use_hdr_2d(this.viewport, true);
    RenderingServer.viewport_set_clear_mode(this.viewport, RenderingServer.VIEWPORT_CLEAR_NEVER);
    RenderingServer.viewport_set_update_mode(this.viewport, RenderingServer.VIEWPORT_UPDATE_DISABLED);
    RenderingServer.viewport_attach_canvas(this.viewport, this.canvas);
    RenderingServer.viewport_set_active(this.viewport, true);
  }

  release(): void {
    RenderingServer.free_rid(this.viewport);
    RenderingServer.free_rid(this.canvas);
  }

  get_texture(): RID {
    return RenderingServer.viewport_get_texture(this.viewport);
  }

  resize(new_size: Vector2i): void {
    this.size = new_size;
    RenderingServer.viewport_set_size(this.viewport, new_size.x, new_size.y);
  }

  /** Has it drawn in this frame. */
  draw(): void {
    RenderingServer.viewport_set_update_mode(this.viewport, RenderingServer.VIEWPORT_UPDATE_ONCE);
  }

  /** True if the last draw did not happen. The editor draws its thumbnails in frames that leave out all other viewports. */
  was_skipped(): boolean {
    return (
      Engine.is_editor_hint() &&
      RenderingServer.viewport_get_update_mode(this.viewport) === RenderingServer.VIEWPORT_UPDATE_ONCE
    );
  }

  /** The engine gives it a depth buffer too. */
  count_bytes(): int {
    return this.size.x * this.size.y * 12;
  }
}
