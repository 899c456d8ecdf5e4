#version 330 core
// Lines go behind a body by a test against the body itself, which no depth buffer could resolve.
uniform mat3 to_unit[2];
uniform vec3 eye[2];
uniform float ratio;  // device pixels in a pixel
in vec4 ray;
in vec3 offset;
flat in vec2 pen;
flat in vec4 ink;
out vec4 result;

void main() {
    float cover = clamp((pen.x / 2.0 - length(offset.xy)) * ratio + 0.5, 0.0, 1.0);
    if (pen.y > 0.0) cover *= step(mod(offset.z, 1.7 * pen.y), pen.y);
    for (int i = 0; i < 2; i++) {
        vec3 sight = to_unit[i] * (ray.xyz / ray.w);
        vec3 nearest = eye[i] + clamp(-dot(sight, eye[i]) / dot(sight, sight), 0.0, 1.0) * sight;
        if (dot(nearest, nearest) < 1.0 && dot(eye[i], eye[i]) > 1.0) cover = 0.0;
    }
    result = vec4(ink.rgb, 1.0) * ink.a * cover;
}
