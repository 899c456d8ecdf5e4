#version 330 core
// A ray against the unit sphere, in body-fixed axes. The result is premultiplied.
uniform sampler2D surface;
uniform sampler2D slopes;  // the rise to the east and to the north, plus a half
uniform float relief;      // how many times the slopes are steepened; 0 for a smooth body
uniform vec3 eye;
uniform vec3 sun;
uniform float air;    // 1 for a body with an atmosphere
uniform float pixel;  // the size of one at the limb
in vec3 ray;
out vec4 result;

const float PI = 3.14159265;
const vec3 SKY = vec3(0.30, 0.55, 1.0);

void main() {
    vec3 direction = normalize(ray);
    float reach = -dot(eye, direction);
    // The nearest point keeps its precision from far away, where the usual discriminant does not.
    vec3 nearest = eye + reach * direction;
    float miss = length(nearest);
    float depth = sqrt(max(1.0 - miss * miss, 0.0));
    vec3 normal = normalize(nearest - depth * direction);

    vec2 place = vec2(0.5 + atan(normal.y, normal.x) / (2.0 * PI), acos(clamp(normal.z, -1.0, 1.0)) / PI);
    vec2 across = dFdx(place), up = dFdy(place);
    across.x -= round(across.x);  // no seam at 180 degrees
    up.x -= round(up.x);
    float squeeze = length(normal.xy);
    across.x *= squeeze;
    up.x *= squeeze;
    vec3 ground = textureGrad(surface, place, across, up).rgb;

    float height = dot(normal, sun);
    float day = smoothstep(-0.02, 0.12, height) * (0.45 + 0.6 * sqrt(max(height, 0.0)));
    // The night side keeps a little light, so that its geography can be read.
    vec3 night = vec3(0.13, 0.15, 0.20);
    if (relief > 0.0) {
        vec2 rise = relief * (textureGrad(slopes, place, across, up).rg - 0.5);
        vec3 east = vec3(-normal.y, normal.x, 0.0) / max(squeeze, 1e-6);
        vec3 tilted = normalize(normal - rise.x * east - rise.y * cross(normal, east));
        float facing = dot(tilted, sun);
        float lit = smoothstep(-0.1, 0.15, facing) * (0.45 + 0.6 * sqrt(max(facing, 0.0)));
        day = smoothstep(-0.04, 0.06, height) * lit * (1.0 + 0.6 * (facing - height));
        night *= 1.0 + 1.2 * (rise.x - rise.y);  // as a chart is shaded, from the north-west
    }
    vec3 colour = ground * mix(night, vec3(1.0), day);
    float glow = air * smoothstep(-0.3, 0.4, height);
    colour += SKY * glow * (0.07 + 0.5 * pow(1.0 - depth, 3.0));

    float cover = clamp((1.0 - miss) / pixel + 0.5, 0.0, 1.0);
    vec3 halo = SKY * glow * 0.6 * exp(-max(miss - 1.0, 0.0) / 0.007);
    result = step(0.0, reach) * vec4(mix(halo, colour, cover), cover);
}
