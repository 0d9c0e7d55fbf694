// One pose to evaluate: an instance's own, or, where `instance` is -1, a moment of a clip that instances share.
struct PoseJob {
	int row;
	int instance;
	int slot;
	float progress;
	float least_size; // Joints that carry less than this many metres of skin may stay at rest.
	int has_overrides;
};
