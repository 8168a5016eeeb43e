import type { LogFormat } from "../format.js";
import { envoy } from "./envoy.js";
import { haproxy } from "./haproxy.js";
import { json } from "./json.js";
import { alb, elb } from "./load-balancer.js";
import { ncsa } from "./ncsa.js";
import { pairs } from "./pairs.js";
import { s3 } from "./s3.js";
import { table } from "./table.js";
import { w3c } from "./w3c.js";

/** The formats that are detected. Of two that fit equally well, the earlier is taken. */
export const FORMATS: LogFormat[] = [ncsa, json, alb, elb, s3, haproxy, envoy, pairs, w3c, table];
