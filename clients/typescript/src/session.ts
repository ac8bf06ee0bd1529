import { create, type DescService, type MessageInitShape } from "@bufbuild/protobuf";
import { type CallOptions, type Client, createClient } from "@connectrpc/connect";
import { type Batch, Replies } from "./batch.js";
import { gather, split } from "./chunks.js";
import { Connection } from "./connection.js";
import { EgadsError } from "./error.js";
import * as v1 from "./gen/v1.js";
import { keepAlive } from "./keep-alive.js";
import { joinParts, type Mesh } from "./mesh.js";
import { openOn } from "./open.js";
import { type ConnectionOptions, settle } from "./options.js";

/** A session on a server. It is kept alive until `close`, or the end of an `await using` block. */
export class Session implements AsyncDisposable {
  /** The session's UUID. */
  readonly id: string;
  /** The id of the session's Context. */
  readonly context: bigint;
  /** The name of its server. */
  readonly route: string;
  readonly #connection: Connection;
  readonly #alive = new AbortController();
  #closing: Promise<unknown> | undefined;

  private constructor(connection: Connection, opened: v1.OpenResponse) {
    this.id = opened.session;
    this.context = opened.context;
    this.route = opened.route;
    this.#connection = connection;
    void keepAlive(connection.once, opened.idleSeconds, this.#alive.signal);
  }

  /** Connects to a server and opens a session. */
  static async open(options: ConnectionOptions = {}, callOptions?: CallOptions): Promise<Session> {
    const settings = settle(options);
    const connection = new Connection(settings);
    try {
      return new Session(connection, await openOn(connection, settings, callOptions));
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  /** Ends the session and frees its objects, unless it is gone. A second call does no more. */
  async close(callOptions?: CallOptions): Promise<void> {
    this.#alive.abort();
    this.#closing ??= this.service(v1.UtilityService)
      .close({}, callOptions)
      .catch((error) => {
        if (!(error instanceof EgadsError && error.sessionGone)) throw error;
      })
      .finally(() => this.#connection.close());
    await this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** A client of any service, such as `v1.TopologyService`, within this session. */
  service<Service extends DescService>(service: Service): Client<Service> {
    return createClient(service, this.#connection.transport);
  }

  /** Runs a batch. `EgadsError.failedCall` tells where it stopped. */
  async run(batch: Batch, callOptions?: CallOptions): Promise<Replies> {
    const request = { calls: [...batch.calls] };
    const { replies } = await this.service(v1.BatchService).batch(request, callOptions);
    return new Replies(batch, replies);
  }

  /** Uploads a file of any size. Only the extension of its name counts. */
  loadModel(
    request: MessageInitShape<typeof v1.LoadModelRequestSchema>,
    callOptions?: CallOptions,
  ): Promise<v1.LoadModelResponse> {
    return this.service(v1.UtilityService).loadModel(split(request), callOptions);
  }

  /** Uploads an EGADSlite stream of any size. */
  importModel(
    request: MessageInitShape<typeof v1.ImportModelRequestSchema>,
    callOptions?: CallOptions,
  ): Promise<v1.ImportModelResponse> {
    return this.service(v1.UtilityService).importModel(split(request), callOptions);
  }

  /** Downloads a file. `saveModelWithWarnings` also tells where it differs from the Model. */
  saveModel(
    request: MessageInitShape<typeof v1.SaveModelRequestSchema>,
    callOptions?: CallOptions,
  ): Promise<Uint8Array> {
    return gather(this.service(v1.UtilityService).saveModel(request, callOptions));
  }

  /** Downloads a file as one message, with the warnings of one that reads back differently. */
  async saveModelWithWarnings(
    request: MessageInitShape<typeof v1.SaveModelRequestSchema>,
    callOptions?: CallOptions,
  ): Promise<v1.SaveModelResponse> {
    const chunks = [];
    const warnings = [];
    for await (const part of this.service(v1.UtilityService).saveModel(request, callOptions)) {
      chunks.push(part.data);
      warnings.push(...part.warnings);
    }
    const data = Buffer.concat(chunks);
    return create(v1.SaveModelResponseSchema, { data, size: BigInt(data.length), warnings });
  }

  /** Downloads the stream that EGADSlite imports. */
  exportModel(
    request: MessageInitShape<typeof v1.ExportModelRequestSchema>,
    callOptions?: CallOptions,
  ): Promise<Uint8Array> {
    return gather(this.service(v1.UtilityService).exportModel(request, callOptions));
  }

  /** Downloads a tessellation. To handle it part by part, call `streamTessellation`. */
  fetchTessellation(tessellation: bigint, callOptions?: CallOptions): Promise<Mesh> {
    const service = this.service(v1.TessellationService);
    return joinParts(service.streamTessellation({ tessellation }, callOptions));
  }
}
