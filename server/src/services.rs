//! The gRPC services. Each RPC only hands its request to a session.

use crate::dispatch::{PartStream, Reply, Services};
use egads_proto::v1::*;
use tonic::{Request, Streaming};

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
                self.upload(request).await
            })*
            $($($item)*)?
        }
    };
}

service!(utility_service_server::UtilityService {
    unary set_out_level(SetOutLevelRequest) -> SetOutLevelResponse;
    unary get_info(GetInfoRequest) -> GetInfoResponse;
    unary delete_object(DeleteObjectRequest) -> DeleteObjectResponse;
    unary release_objects(ReleaseObjectsRequest) -> ReleaseObjectsResponse;
    unary get_context(GetContextRequest) -> GetContextResponse;
    unary update_thread(UpdateThreadRequest) -> UpdateThreadResponse;
    unary make_transform(MakeTransformRequest) -> MakeTransformResponse;
    unary get_transform(GetTransformRequest) -> GetTransformResponse;
    unary copy_object(CopyObjectRequest) -> CopyObjectResponse;
    unary flip_object(FlipObjectRequest) -> FlipObjectResponse;
    download save_model(SaveModelRequest) -> SaveModelStream<SaveModelResponse>;
    download export_model(ExportModelRequest) -> ExportModelStream<ExportModelResponse>;
    upload load_model(LoadModelRequest) -> LoadModelResponse;
    upload import_model(ImportModelRequest) -> ImportModelResponse;
    also {
        async fn open(&self, request: Request<OpenRequest>) -> Reply<OpenResponse> {
            self.open_session(request).await
        }

        async fn close(&self, request: Request<CloseRequest>) -> Reply<CloseResponse> {
            self.close_session(request).await
        }

        async fn keep_alive(&self, request: Request<KeepAliveRequest>) -> Reply<KeepAliveResponse> {
            self.at_once(request, |_| KeepAliveResponse { idle_seconds: self.0.config.max_idle_seconds })
        }

        async fn revision(&self, request: Request<RevisionRequest>) -> Reply<RevisionResponse> {
            self.own_revision(request)
        }

        async fn context_copy(&self, request: Request<ContextCopyRequest>) -> Reply<ContextCopyResponse> {
            self.copy_across(request).await
        }

        async fn get_progress(&self, request: Request<GetProgressRequest>) -> Reply<GetProgressResponse> {
            self.at_once(request, |session| {
                let (done, total) = session.activity().running.map_or((0, 0), |control| control.progress());
                GetProgressResponse { done: done as i64, total: total as i64 }
            })
        }
    }
});

service!(attribution_service_server::AttributionService {
    unary attribute_num(AttributeNumRequest) -> AttributeNumResponse;
    unary attribute_get(AttributeGetRequest) -> AttributeGetResponse;
    unary attribute_ret(AttributeRetRequest) -> AttributeRetResponse;
    unary attribute_num_seq(AttributeNumSeqRequest) -> AttributeNumSeqResponse;
    unary attribute_ret_seq(AttributeRetSeqRequest) -> AttributeRetSeqResponse;
    unary attribute_add(AttributeAddRequest) -> AttributeAddResponse;
    unary attribute_add_seq(AttributeAddSeqRequest) -> AttributeAddSeqResponse;
    unary attribute_del(AttributeDelRequest) -> AttributeDelResponse;
    unary attribute_dup(AttributeDupRequest) -> AttributeDupResponse;
    unary set_full_attrs(SetFullAttrsRequest) -> SetFullAttrsResponse;
});

service!(geometry_service_server::GeometryService {
    unary get_geometry(GetGeometryRequest) -> GetGeometryResponse;
    unary get_range(GetRangeRequest) -> GetRangeResponse;
    unary evaluate(EvaluateRequest) -> EvaluateResponse;
    unary inv_evaluate(InvEvaluateRequest) -> InvEvaluateResponse;
    unary inv_evaluate_guess(InvEvaluateGuessRequest) -> InvEvaluateGuessResponse;
    unary curvature(CurvatureRequest) -> CurvatureResponse;
    unary arc_length(ArcLengthRequest) -> ArcLengthResponse;
    unary make_geometry(MakeGeometryRequest) -> MakeGeometryResponse;
    unary approximate(ApproximateRequest) -> ApproximateResponse;
    unary fit_triangles(FitTrianglesRequest) -> FitTrianglesResponse;
    unary skinning(SkinningRequest) -> SkinningResponse;
    unary add_knots(AddKnotsRequest) -> AddKnotsResponse;
    unary iso_cline(IsoClineRequest) -> IsoClineResponse;
    unary is_iso_p_curve(IsIsoPCurveRequest) -> IsIsoPCurveResponse;
    unary other_curve(OtherCurveRequest) -> OtherCurveResponse;
    unary is_same(IsSameRequest) -> IsSameResponse;
    unary merge_b_spline_curves(MergeBSplineCurvesRequest) -> MergeBSplineCurvesResponse;
    unary convert_to_b_spline(ConvertToBSplineRequest) -> ConvertToBSplineResponse;
    unary convert_to_b_spline_range(ConvertToBSplineRangeRequest) -> ConvertToBSplineRangeResponse;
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
    unary make_face(MakeFaceRequest) -> MakeFaceResponse;
    unary make_loop(MakeLoopRequest) -> MakeLoopResponse;
    unary make_nm_wire_body(MakeNmWireBodyRequest) -> MakeNmWireBodyResponse;
    unary replace_faces(ReplaceFacesRequest) -> ReplaceFacesResponse;
    unary sew_faces(SewFacesRequest) -> SewFacesResponse;
    unary remove_nodes(RemoveNodesRequest) -> RemoveNodesResponse;
    unary get_area(GetAreaRequest) -> GetAreaResponse;
    unary is_equivalent(IsEquivalentRequest) -> IsEquivalentResponse;
    unary match_body_edges(MatchBodyEdgesRequest) -> MatchBodyEdgesResponse;
    unary match_body_faces(MatchBodyFacesRequest) -> MatchBodyFacesResponse;
    unary map_body(MapBodyRequest) -> MapBodyResponse;
    unary map_body2(MapBody2Request) -> MapBody2Response;
    unary get_winding_angle(GetWindingAngleRequest) -> GetWindingAngleResponse;
    unary set_tolerance(SetToleranceRequest) -> SetToleranceResponse;
    download describe_body(DescribeBodyRequest) -> DescribeBodyStream<DescribeBodyResponse>;
});

service!(tessellation_service_server::TessellationService {
    unary make_tess_body(MakeTessBodyRequest) -> MakeTessBodyResponse;
    unary status_tess_body(StatusTessBodyRequest) -> StatusTessBodyResponse;
    unary get_tess_loops(GetTessLoopsRequest) -> GetTessLoopsResponse;
    unary local_to_global(LocalToGlobalRequest) -> LocalToGlobalResponse;
    unary get_global(GetGlobalRequest) -> GetGlobalResponse;
    unary tess_mass_props(TessMassPropsRequest) -> TessMassPropsResponse;
    unary get_tess_quality(GetTessQualityRequest) -> GetTessQualityResponse;
    unary set_tess_param(SetTessParamRequest) -> SetTessParamResponse;
    unary remake_tess(RemakeTessRequest) -> RemakeTessResponse;
    unary move_edge_vert(MoveEdgeVertRequest) -> MoveEdgeVertResponse;
    unary delete_edge_vert(DeleteEdgeVertRequest) -> DeleteEdgeVertResponse;
    unary insert_edge_verts(InsertEdgeVertsRequest) -> InsertEdgeVertsResponse;
    unary init_tess_body(InitTessBodyRequest) -> InitTessBodyResponse;
    unary open_tess_body(OpenTessBodyRequest) -> OpenTessBodyResponse;
    unary set_tess_edge(SetTessEdgeRequest) -> SetTessEdgeResponse;
    unary finish_tess(FinishTessRequest) -> FinishTessResponse;
    unary map_tess_body(MapTessBodyRequest) -> MapTessBodyResponse;
    unary locate_tess_body(LocateTessBodyRequest) -> LocateTessBodyResponse;
    unary make_tess_geom(MakeTessGeomRequest) -> MakeTessGeomResponse;
    unary quad_tess(QuadTessRequest) -> QuadTessResponse;
    unary make_quads(MakeQuadsRequest) -> MakeQuadsResponse;
    unary get_tess_quads(GetTessQuadsRequest) -> GetTessQuadsResponse;
    download stream_tessellation(StreamTessellationRequest) -> StreamTessellationStream<StreamTessellationResponse>;
    download get_tess_edge(GetTessEdgeRequest) -> GetTessEdgeStream<GetTessEdgeResponse>;
    download get_tess_face(GetTessFaceRequest) -> GetTessFaceStream<GetTessFaceResponse>;
    download save_tess(SaveTessRequest) -> SaveTessStream<SaveTessResponse>;
    download get_tess_geom(GetTessGeomRequest) -> GetTessGeomStream<GetTessGeomResponse>;
    download get_quads(GetQuadsRequest) -> GetQuadsStream<GetQuadsResponse>;
    download get_patch(GetPatchRequest) -> GetPatchStream<GetPatchResponse>;
    upload set_tess_face(SetTessFaceRequest) -> SetTessFaceResponse;
    upload displace_tess(DisplaceTessRequest) -> DisplaceTessResponse;
    upload load_tess(LoadTessRequest) -> LoadTessResponse;
});

service!(effective_service_server::EffectiveService {
    unary init_e_body(InitEBodyRequest) -> InitEBodyResponse;
    unary make_e_face(MakeEFaceRequest) -> MakeEFaceResponse;
    unary make_attr_e_faces(MakeAttrEFacesRequest) -> MakeAttrEFacesResponse;
    unary merge_slivers(MergeSliversRequest) -> MergeSliversResponse;
    unary finish_e_body(FinishEBodyRequest) -> FinishEBodyResponse;
    unary effective_map(EffectiveMapRequest) -> EffectiveMapResponse;
    unary effective_edge_list(EffectiveEdgeListRequest) -> EffectiveEdgeListResponse;
});

service!(construction_service_server::ConstructionService {
    unary extrude(ExtrudeRequest) -> ExtrudeResponse;
    unary rotate(RotateRequest) -> RotateResponse;
    unary general_boolean(GeneralBooleanRequest) -> GeneralBooleanResponse;
    unary solid_boolean(SolidBooleanRequest) -> SolidBooleanResponse;
    unary fuse_sheets(FuseSheetsRequest) -> FuseSheetsResponse;
    unary intersection(IntersectionRequest) -> IntersectionResponse;
    unary imprint_body(ImprintBodyRequest) -> ImprintBodyResponse;
    unary fillet_body(FilletBodyRequest) -> FilletBodyResponse;
    unary chamfer_body(ChamferBodyRequest) -> ChamferBodyResponse;
    unary hollow_body(HollowBodyRequest) -> HollowBodyResponse;
    unary sweep(SweepRequest) -> SweepResponse;
    unary loft(LoftRequest) -> LoftResponse;
    unary ruled(RuledRequest) -> RuledResponse;
    unary blend(BlendRequest) -> BlendResponse;
});

service!(sensitivity_service_server::SensitivityService {
    unary set_geometry_dot(SetGeometryDotRequest) -> SetGeometryDotResponse;
    unary get_geometry_dot(GetGeometryDotRequest) -> GetGeometryDotResponse;
    unary has_geometry_dot(HasGeometryDotRequest) -> HasGeometryDotResponse;
    unary copy_geometry_dot(CopyGeometryDotRequest) -> CopyGeometryDotResponse;
    unary make_geometry_dot(MakeGeometryDotRequest) -> MakeGeometryDotResponse;
    unary make_topology_dot(MakeTopologyDotRequest) -> MakeTopologyDotResponse;
    unary set_range_dot(SetRangeDotRequest) -> SetRangeDotResponse;
    unary get_range_dot(GetRangeDotRequest) -> GetRangeDotResponse;
    unary evaluate_dot(EvaluateDotRequest) -> EvaluateDotResponse;
    unary approximate_dot(ApproximateDotRequest) -> ApproximateDotResponse;
    unary skinning_dot(SkinningDotRequest) -> SkinningDotResponse;
    unary make_solid_body_dot(MakeSolidBodyDotRequest) -> MakeSolidBodyDotResponse;
    unary make_face_dot(MakeFaceDotRequest) -> MakeFaceDotResponse;
    unary extrude_dot(ExtrudeDotRequest) -> ExtrudeDotResponse;
    unary rotate_dot(RotateDotRequest) -> RotateDotResponse;
    unary ruled_dot(RuledDotRequest) -> RuledDotResponse;
    unary blend_dot(BlendDotRequest) -> BlendDotResponse;
    unary tess_mass_props_dot(TessMassPropsDotRequest) -> TessMassPropsDotResponse;
    download stream_tess_velocities(StreamTessVelocitiesRequest) -> StreamTessVelocitiesStream<StreamTessVelocitiesResponse>;
});

service!(udp_service_server::UdpService {
    unary list_udps(ListUdpsRequest) -> ListUdpsResponse;
    unary describe_udp(DescribeUdpRequest) -> DescribeUdpResponse;
    unary run_udp(RunUdpRequest) -> RunUdpResponse;
});

service!(query_service_server::QueryService {
    unary ray_fire(RayFireRequest) -> RayFireResponse;
    unary closest_point(ClosestPointRequest) -> ClosestPointResponse;
    unary classify_points(ClassifyPointsRequest) -> ClassifyPointsResponse;
    unary distance(DistanceRequest) -> DistanceResponse;
    unary touch(TouchRequest) -> TouchResponse;
    unary extrema(ExtremaRequest) -> ExtremaResponse;
    unary edge_relation(EdgeRelationRequest) -> EdgeRelationResponse;
    unary intersect_curve(IntersectCurveRequest) -> IntersectCurveResponse;
    unary self_intersections(SelfIntersectionsRequest) -> SelfIntersectionsResponse;
    unary intersect_surfaces(IntersectSurfacesRequest) -> IntersectSurfacesResponse;
    unary project_curve(ProjectCurveRequest) -> ProjectCurveResponse;
});

service!(shape_service_server::ShapeService {
    unary edge_convexity(EdgeConvexityRequest) -> EdgeConvexityResponse;
    unary split_edges(SplitEdgesRequest) -> SplitEdgesResponse;
    unary split_at_convexity(SplitAtConvexityRequest) -> SplitAtConvexityResponse;
    unary curve_breaks(CurveBreaksRequest) -> CurveBreaksResponse;
    unary facet_curve(FacetCurveRequest) -> FacetCurveResponse;
    unary isolines(IsolinesRequest) -> IsolinesResponse;
    unary silhouettes(SilhouettesRequest) -> SilhouettesResponse;
    unary boundary_field(BoundaryFieldRequest) -> BoundaryFieldResponse;
    unary make_pattern(MakePatternRequest) -> MakePatternResponse;
});

service!(check_service_server::CheckService {
    unary check(CheckRequest) -> CheckResponse;
    unary check_against_baseline(CheckAgainstBaselineRequest) -> CheckAgainstBaselineResponse;
});

service!(replica_service_server::ReplicaService {
    download stream_changes(StreamChangesRequest) -> StreamChangesStream<StreamChangesResponse>;
});

service!(batch_service_server::BatchService {
    unary batch(BatchRequest) -> BatchResponse;
});
