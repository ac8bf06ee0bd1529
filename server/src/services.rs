//! The gRPC services. Each RPC only hands its request to a session.

use crate::session::Sessions;
use crate::status::status_of;
use crate::{Call, Parts, StreamCall};
use egads_context::Code;
use egads_proto::v1::*;
use std::sync::Arc;
use tonic::{Request, Response, Status, Streaming};

type Reply<T> = Result<Response<T>, Status>;
/// A part is made only when the transport has room for it, which is the back-pressure.
type PartStream<T> = tokio_stream::Iter<std::iter::Map<Parts<T>, fn(T) -> Result<T, Status>>>;

#[derive(Clone)]
pub(crate) struct Services(pub Arc<Sessions>);

impl Services {
    async fn unary<C: Call>(&self, request: Request<C>) -> Reply<C::Response> {
        let session = self.0.find(request.metadata()).map_err(status_of)?;
        let call = request.into_inner();
        session
            .run(C::PATH, |context| call.run(context))
            .await
            .map(Response::new)
            .map_err(status_of)
    }

    async fn download<C: StreamCall>(&self, request: Request<C>) -> Reply<PartStream<C::Response>> {
        let session = self.0.find(request.metadata()).map_err(status_of)?;
        let call = request.into_inner();
        let parts = session.run(C::PATH, |context| call.run(context)).await.map_err(status_of)?;
        Ok(Response::new(tokio_stream::iter(parts.map(Ok as fn(_) -> _))))
    }

    /// Joins the chunks into the first message, and runs that as one call.
    async fn upload<C: Call>(
        &self,
        request: Request<Streaming<C>>,
        data: fn(&mut C) -> &mut prost::bytes::Bytes,
    ) -> Reply<C::Response> {
        self.0.find(request.metadata()).map_err(status_of)?;
        let (headers, extensions, mut chunks) = request.into_parts();
        let (mut first, mut whole) = (None, Vec::new());
        let most = self.0.config.max_upload_bytes;
        while let Some(mut chunk) = chunks.message().await? {
            if whole.len() + data(&mut chunk).len() > most {
                return Err(status_of(Code::TooLarge.because(format!(
                    "data: it is over the limit of {most} bytes (--max-upload-bytes)"
                ))));
            }
            whole.extend_from_slice(data(&mut chunk));
            first.get_or_insert(chunk);
        }
        let mut call = first.unwrap_or_default();
        *data(&mut call) = whole.into();
        self.unary(Request::from_parts(headers, extensions, call)).await
    }
}

macro_rules! service {
    ($service:path {
        $(unary $name:ident($request:ty) -> $response:ty;)*
        $(download $stream_name:ident($stream_request:ty) -> $stream:ident<$part:ty>;)*
        $(upload $upload_name:ident($chunk:ty) -> $upload_response:ty;)*
        $(also { $($item:tt)* })?
    }) => {
        #[tonic::async_trait]
        impl $service for Services {
            $(async fn $name(&self, request: Request<$request>) -> Reply<$response> {
                self.unary(request).await
            })*
            $(type $stream = PartStream<$part>;
            async fn $stream_name(&self, request: Request<$stream_request>) -> Reply<Self::$stream> {
                self.download(request).await
            })*
            $(async fn $upload_name(&self, request: Request<Streaming<$chunk>>) -> Reply<$upload_response> {
                self.upload(request, |chunk| &mut chunk.data).await
            })*
            $($($item)*)?
        }
    };
}

service!(utility_service_server::UtilityService {
    unary set_out_level(SetOutLevelRequest) -> SetOutLevelResponse;
    unary get_info(GetInfoRequest) -> GetInfoResponse;
    unary delete_object(DeleteObjectRequest) -> DeleteObjectResponse;
    download save_model(SaveModelRequest) -> SaveModelStream<SaveModelResponse>;
    download export_model(ExportModelRequest) -> ExportModelStream<ExportModelResponse>;
    upload load_model(LoadModelRequest) -> LoadModelResponse;
    upload import_model(ImportModelRequest) -> ImportModelResponse;
    also {
        async fn open(&self, _: Request<OpenRequest>) -> Reply<OpenResponse> {
            let (session, context) = self.0.open().map_err(status_of)?;
            Ok(Response::new(OpenResponse { session: session.to_string(), context: context.0 }))
        }

        async fn close(&self, request: Request<CloseRequest>) -> Reply<CloseResponse> {
            self.0.close(request.metadata()).map_err(status_of)?;
            Ok(Response::new(CloseResponse {}))
        }

        async fn get_progress(&self, request: Request<GetProgressRequest>) -> Reply<GetProgressResponse> {
            let (done, total) = self.0.find(request.metadata()).map_err(status_of)?.progress();
            Ok(Response::new(GetProgressResponse { done: done as u64, total: total as u64 }))
        }
    }
});

service!(attribution_service_server::AttributionService {
    unary attribute_num(AttributeNumRequest) -> AttributeNumResponse;
    unary attribute_get(AttributeGetRequest) -> AttributeGetResponse;
    unary attribute_ret(AttributeRetRequest) -> AttributeRetResponse;
    unary attribute_num_seq(AttributeNumSeqRequest) -> AttributeNumSeqResponse;
    unary attribute_ret_seq(AttributeRetSeqRequest) -> AttributeRetSeqResponse;
});

service!(geometry_service_server::GeometryService {
    unary get_geometry(GetGeometryRequest) -> GetGeometryResponse;
    unary get_range(GetRangeRequest) -> GetRangeResponse;
    unary evaluate(EvaluateRequest) -> EvaluateResponse;
    unary inv_evaluate(InvEvaluateRequest) -> InvEvaluateResponse;
    unary inv_evaluate_guess(InvEvaluateGuessRequest) -> InvEvaluateGuessResponse;
    unary curvature(CurvatureRequest) -> CurvatureResponse;
    unary arc_length(ArcLengthRequest) -> ArcLengthResponse;
});

service!(topology_service_server::TopologyService {
    unary make_topology(MakeTopologyRequest) -> MakeTopologyResponse;
    unary make_solid_body(MakeSolidBodyRequest) -> MakeSolidBodyResponse;
    unary get_topology(GetTopologyRequest) -> GetTopologyResponse;
    unary get_body_topos(GetBodyToposRequest) -> GetBodyToposResponse;
    unary index_body_topo(IndexBodyTopoRequest) -> IndexBodyTopoResponse;
    unary object_body_topo(ObjectBodyTopoRequest) -> ObjectBodyTopoResponse;
    unary get_body(GetBodyRequest) -> GetBodyResponse;
    unary get_bounding_box(GetBoundingBoxRequest) -> GetBoundingBoxResponse;
    unary get_mass_properties(GetMassPropertiesRequest) -> GetMassPropertiesResponse;
    unary get_tolerance(GetToleranceRequest) -> GetToleranceResponse;
    unary tolerance(ToleranceRequest) -> ToleranceResponse;
    unary get_edge_uv(GetEdgeUvRequest) -> GetEdgeUvResponse;
    unary get_edge_u_vs(GetEdgeUVsRequest) -> GetEdgeUVsResponse;
    unary in_face(InFaceRequest) -> InFaceResponse;
    unary in_topology(InTopologyRequest) -> InTopologyResponse;
    download describe_body(DescribeBodyRequest) -> DescribeBodyStream<DescribeBodyResponse>;
});

service!(tessellation_service_server::TessellationService {
    unary make_tess_body(MakeTessBodyRequest) -> MakeTessBodyResponse;
    unary status_tess_body(StatusTessBodyRequest) -> StatusTessBodyResponse;
    unary get_tess_loops(GetTessLoopsRequest) -> GetTessLoopsResponse;
    unary local_to_global(LocalToGlobalRequest) -> LocalToGlobalResponse;
    unary get_global(GetGlobalRequest) -> GetGlobalResponse;
    unary tess_mass_props(TessMassPropsRequest) -> TessMassPropsResponse;
    download stream_tessellation(StreamTessellationRequest) -> StreamTessellationStream<StreamTessellationResponse>;
    download get_tess_edge(GetTessEdgeRequest) -> GetTessEdgeStream<GetTessEdgeResponse>;
    download get_tess_face(GetTessFaceRequest) -> GetTessFaceStream<GetTessFaceResponse>;
});
