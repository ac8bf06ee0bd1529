package egads.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import egads.v1.AttributeAddRequest;
import egads.v1.AttributeValue;
import egads.v1.AttributionServiceGrpc;
import egads.v1.GeometryServiceGrpc;
import egads.v1.GetBodyToposRequest;
import egads.v1.GetMassPropertiesRequest;
import egads.v1.IndexBodyTopoRequest;
import egads.v1.InvEvaluateRequest;
import egads.v1.MakeSolidBodyRequest;
import egads.v1.ObjectBodyTopoRequest;
import egads.v1.ObjectClass;
import egads.v1.SaveModelRequest;
import egads.v1.SolidSphere;
import egads.v1.TopologyServiceGrpc;
import egads.v1.UtilityServiceGrpc;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class BatchTest extends ServerFixture {
  private final Batch batch = new Batch();

  @Test
  void laterCallsUseTheIdsOfEarlierOnes() {
    var sphere = SolidSphere.newBuilder().setRadius(2);
    var ball =
        batch.add(
            TopologyServiceGrpc.getMakeSolidBodyMethod(),
            MakeSolidBodyRequest.newBuilder().setSphere(sphere).build());
    var mass =
        batch.add(
            TopologyServiceGrpc.getGetMassPropertiesMethod(),
            GetMassPropertiesRequest.newBuilder().setObject(ball.id()).build());
    var halves =
        batch.add(
            TopologyServiceGrpc.getGetBodyToposMethod(),
            GetBodyToposRequest.newBuilder()
                .setBody(ball.id())
                .setObjectClass(ObjectClass.OBJECT_CLASS_FACE)
                .build());
    var index =
        batch.add(
            TopologyServiceGrpc.getIndexBodyTopoMethod(),
            IndexBodyTopoRequest.newBuilder().setBody(ball.id()).setObject(halves.nthId(1)).build());
    var target = InvEvaluateRequest.newBuilder().addAllPoints(List.of(2.0, 3.0, 6.0));
    var invEvaluate = GeometryServiceGrpc.getInvEvaluateMethod();
    var first = batch.add(invEvaluate, target.setObject(halves.nthId(0)).build());
    var second = batch.add(invEvaluate, target.setObject(halves.nthId(1)).build());
    Replies replies = session.run(batch);

    assertEquals(32 * Math.PI / 3, replies.get(mass).getProperties().getVolume(), TOLERANCE);
    assertEquals(2, replies.get(index).getIndex());
    double distance =
        Math.min(replies.get(first).getDistances(0), replies.get(second).getDistances(0));
    assertEquals(7 - 2, distance, TOLERANCE);
    var foreign = new Batch().add(invEvaluate, target.build());
    assertThrows(IllegalArgumentException.class, () -> replies.get(foreign));
  }

  @Test
  void aFailureNamesItsCallAndUndoesTheBatch() {
    long body = makeBox(1, 1, 1);
    batch.add(
        AttributionServiceGrpc.getAttributeAddMethod(),
        AttributeAddRequest.newBuilder()
            .setObject(body)
            .setName("undone")
            .setValue(AttributeValue.newBuilder().setText("yes"))
            .build());
    batch.add(
        TopologyServiceGrpc.getObjectBodyTopoMethod(),
        ObjectBodyTopoRequest.newBuilder()
            .setBody(body)
            .setObjectClass(ObjectClass.OBJECT_CLASS_FACE)
            .setIndex(7)
            .build());
    assertEquals(OptionalInt.of(2), assertFails(INDEXERR, () -> session.run(batch)).failedCall());
    assertFalse(attribute(body, "undone").hasValue());
  }

  @Test
  void aBatchRefusesAStream() {
    var request = SaveModelRequest.getDefaultInstance();
    assertThrows(
        IllegalArgumentException.class,
        () -> batch.add(UtilityServiceGrpc.getSaveModelMethod(), request));
  }
}
