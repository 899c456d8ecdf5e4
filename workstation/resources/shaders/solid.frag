#version 330 core
// Lit by the Sun and by the body below. The result is premultiplied.
uniform vec3 sun;    // its direction, as long as the share of its disc that is in view
uniform vec3 below;  // the body's direction, as long as the light that it gives
uniform float glow;  // 1 for a plume, which shines by itself
uniform float near;
in vec3 place;
in vec3 facing;
in vec4 paint;
out vec4 result;

// As on the globes, the night keeps a little light, so that a shape can be read.
const vec3 NIGHT = vec3(0.17, 0.19, 0.25);

void main() {
    vec3 toward = -normalize(place);
    vec3 normal = normalize(facing);
    float square = dot(normal, toward);
    normal *= square < 0.0 ? -1.0 : 1.0;
    float direct = max(dot(normal, sun), 0.0);
    float shine = direct * pow(max(dot(reflect(-toward, normal), sun), 0.0), 24.0);
    vec3 light = NIGHT * (0.55 + 0.75 * abs(square)) + 0.85 * sqrt(direct) + max(dot(normal, below), 0.0);
    vec4 solid = vec4(min(paint.rgb * light + 0.25 * shine, 1.0), 1.0);
    result = mix(solid, vec4(paint.rgb, 0.3) * paint.a * square * square, glow);
    // A logarithm resolves millimetres on a vehicle at any range at which it has a shape.
    gl_FragDepth = log(place.z / near) / 24.0;
}
