import type { DescService, MessageInitShape } from "@bufbuild/protobuf";
import { type CallOptions, type Client, createClient } from "@connectrpc/connect";
import { type Batch, Replies } from "./batch.js";
import { gather, split } from "./chunks.js";
import { Connection, type ConnectionOptions } from "./connection.js";
import * as v1 from "./gen/v1.js";
import { joinParts, type Mesh } from "./mesh.js";

/** A session on a server. It lives until `close`, or the end of an `await using` block. */
export class Session implements AsyncDisposable {
  /** The session's UUID. */
  readonly id: string;
  /** The id of the session's Context. */
  readonly context: bigint;
  readonly #connection: Connection;
  #closing: Promise<unknown> | undefined;

  private constructor(connection: Connection, opened: v1.OpenResponse) {
    this.id = opened.session;
    this.context = opened.context;
    this.#connection = connection;
    connection.headers.set("egads-session", this.id);
  }

  /** Connects to a server and opens a session. */
  static async open(options: ConnectionOptions = {}, callOptions?: CallOptions): Promise<Session> {
    const connection = new Connection(options);
    try {
      const utility = createClient(v1.UtilityService, connection.transport);
      return new Session(connection, await utility.open({}, callOptions));
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  /** Ends the session and frees its objects. A second call does no more. */
  async close(callOptions?: CallOptions): Promise<void> {
    this.#closing ??= this.service(v1.UtilityService)
      .close({}, callOptions)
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

  /** Downloads a file. */
  saveModel(
    request: MessageInitShape<typeof v1.SaveModelRequestSchema>,
    callOptions?: CallOptions,
  ): Promise<Uint8Array> {
    return gather(this.service(v1.UtilityService).saveModel(request, callOptions));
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
